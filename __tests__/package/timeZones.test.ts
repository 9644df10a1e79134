import { runInNode } from '../support/node';

const SOURCE = `
  import { field, model } from 'anyfield/model';
  const Row = model({ day: field.date({ format: 'D MMM YYYY' }), at: field.dateTime(), from: field.date() });
  const record = Row.parse({ day: 'Jun 12 1998', at: '2024-03-10 02:30', from: new Date(0) });
  console.log(JSON.stringify([record.day, Row.emit(record)]));`;

test.each(['UTC', 'America/Los_Angeles', 'Pacific/Kiritimati'])(
  'dates are the same in %s',
  (TZ) => {
    expect(runInNode(SOURCE, [], { TZ })).toEqual([
      '1998-06-12',
      { day: '12 Jun 1998', at: '2024-03-10T02:30:00.000Z', from: '1970-01-01' },
    ]);
  },
);
