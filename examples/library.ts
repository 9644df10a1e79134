// A library function that takes an expression or a plain function, through `toFn`.
import { F, type FieldLike, toFn } from 'anyfield';
import { readDataset } from './support/datasets.js';

function partition<Row>(rows: Iterable<Row>, test: FieldLike<Row, unknown>): [Row[], Row[]] {
  const passes = toFn(test);
  const parts: [Row[], Row[]] = [[], []];
  for (const row of rows) parts[passes(row) ? 0 : 1].push(row);
  return parts;
}

const cars = await readDataset<{ Origin: string; Horsepower: number | null }>('cars.json');
const tests = [F.Horsepower.lt(70), F.Origin.in(['Europe', 'Japan']), F.Horsepower.isNil()];

for (const test of tests) {
  const [passed, failed] = partition(cars, test);
  console.log(`${test}: ${passed.length} yes, ${failed.length} no`);
}
console.log(`A lambda: ${partition(cars, (car) => car.Origin === 'USA')[0].length} yes`);
