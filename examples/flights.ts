// Joins 20,000 flights to their airports, and ranks the states by their mean delay.
import { createReadStream } from 'node:fs';
import { F, SField, SView } from 'anyfield';
import { readCSV, readJSON } from 'anyfield/read';
import { AsyncSequence, count, countDistinct, mean } from 'anyfield/sequence';
import { toText } from 'anyfield/table';
import { datasetPath } from './support/datasets.js';

interface Flight {
  origin: string;
  delay: number;
}
interface Airport {
  iata: string;
  state: string;
}

const flights = readJSON<Flight>(createReadStream(datasetPath('flights-20k.json')));
const airports = readCSV<Airport>(createReadStream(datasetPath('airports.csv')));
const [flight, airport] = [SField<[Flight, Airport]>()[0], SField<[Flight, Airport]>()[1]];

const states = AsyncSequence(flights)
  .join(airports, F.origin, F.iata)
  .summarize({
    state: airport.state,
    airports: countDistinct(airport.iata),
    flights: count(),
    delay: mean(flight.delay),
  })
  .filter(F.flights.gte(200))
  .sort(F.delay.desc());

const view = SView(F.state, F.airports, F.flights, F.delay.toFixed(0).as('mean delay (min)'));
console.log(toText(view, await states.take(8).collect()));
