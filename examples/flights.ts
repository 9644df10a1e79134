// Joins 20,000 flights to their airports, and ranks the states by their mean delay.
import { readFileSync } from 'node:fs';
import { F, SField, SView } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import { toText } from 'anyfield/table';
import { parse } from 'csv-parse/sync';
import { datasetPath, readDataset } from './support/datasets.js';

interface Flight {
  origin: string;
  delay: number;
}
interface Airport {
  iata: string;
  state: string;
}

const flights = readDataset<Flight[]>('flights-20k.json');
const airports = parse<Airport>(readFileSync(datasetPath('airports.csv')), { columns: true });
const [flight, airport] = [SField<[Flight, Airport]>()[0], SField<[Flight, Airport]>()[1]];

const states = Sequence(flights)
  .join(airports, F.origin, F.iata)
  .groupBy(airport.state)
  .map(([state, pairs]) => ({
    state,
    flights: pairs.length,
    airports: Sequence(pairs).distinct(airport.iata).count(),
    delay: Sequence(pairs).mean(flight.delay),
  }))
  .filter(F.flights.gte(200))
  .sort(F.delay.desc());

const view = SView(
  F.state,
  F.airports,
  F.flights,
  F.delay.apply(Math.round).as('mean delay (min)'),
);
console.log(toText(view, states, { maxRows: 8 }));
