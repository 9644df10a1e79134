import { runProgram } from '../support/node';

test.each([
  ['earthquakes', /3 of 1707.*6\.4.*Hualian.*2018-02-04.*5\.6.*Vanuatu/s],
  ['movies', /Rated below 3: 48 \(a bare < finds 261\)\nSuper Babies/],
  ['library', /F\.Horsepower\.lt\(70\): 60 yes, 346 no/],
  ['flights', /│ WA +│ +3 │ +390 │ +13 │/],
  [
    'hono',
    /^201 .*"total": 2469 }\n400 .*"email".*"sku".*"quantity".*set decimal.*\n200 .*"sales@example.org".*"paid".*"total": 3703.5 }\n200 \[ "SKU-1" ]\n400 .*lost.*"limit"/,
  ],
  ['github-issues', /Codertocat.*Spelling error in the README file/s],
])('examples/%s.ts', async (name, output) => {
  expect(await runProgram(name)).toEqual({
    status: 0,
    stdout: expect.stringMatching(output),
    stderr: '',
  });
});
