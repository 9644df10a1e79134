// Filters, sorts and prints a real API response: a week of the USGS earthquake feed.
import { asDate, SField, sortBy, SView } from 'anyfield';
import { toText } from 'anyfield/table';
import { readDataset } from './support/datasets.js';

interface Quake {
  properties: { mag: number; place: string; time: number; felt: number | null };
  geometry: { coordinates: [longitude: number, latitude: number, depth: number] };
}

const features = await readDataset<Quake>('earthquakes.json', 'features');
const { properties: quake, geometry } = SField<Quake>();

const since = new Date('2018-02-03');
const strong = features.filter(quake.mag.gte(5.5).and(quake.time.gte(since)));
const view = SView({
  mag: quake.mag.toFixed(1),
  place: quake.place,
  day: asDate(quake.time).toISOString().slice(0, 10),
  km: geometry.coordinates[2].apply(Math.round),
  felt: quake.felt,
});

console.log(
  `${strong.length} of ${features.length} earthquakes had a magnitude of 5.5 or more, from 3 February on.`,
);
const sorted = sortBy(strong, quake.mag.desc(), quake.felt.desc());
console.log(toText(view, sorted, { maxWidth: process.stdout.columns || 80 }));
