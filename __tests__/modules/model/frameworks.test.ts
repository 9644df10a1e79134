import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { FieldApi, FormApi } from '@tanstack/form-core';
import { initTRPC } from '@trpc/server';
import { field, model } from 'anyfield/model';
import { createFormControl } from 'react-hook-form';

const Signup = model({
  age: field.int({ required: true }),
  home: field.model(model({ zip: field.int() })),
});
const GOOD = { age: '7', home: { zip: '' } };
const BAD = { age: '', home: { zip: 'x' } };
const RECORD = { age: 7, home: { zip: null } };

afterEach(() => jest.useRealTimers());

test('react-hook-form submits the record, or puts each issue on its field', async () => {
  const [onValid, onInvalid] = [jest.fn(), jest.fn()];
  for (const defaultValues of [GOOD, BAD]) {
    await createFormControl({
      defaultValues,
      resolver: standardSchemaResolver(Signup),
    }).handleSubmit(onValid, onInvalid)();
  }
  expect(onValid.mock.calls.map(([record]) => record)).toEqual([RECORD]);
  expect(onInvalid.mock.calls[0][0]).toMatchObject({
    age: { message: 'is required' },
    home: { zip: { message: '"x" is not a number' } },
  });
});

test('TanStack Form puts each issue on its field', async () => {
  // A form looks for its devtools on an interval that outlives it, and would keep Jest from exiting.
  jest.useFakeTimers({ advanceTimers: true });
  const onSubmit = jest.fn();
  const form = new FormApi({ defaultValues: GOOD, validators: { onChange: Signup }, onSubmit });
  const zip = new FieldApi({ form, name: 'home.zip' });
  const unmounts = [form.mount(), zip.mount()];
  zip.handleChange('x');
  expect(zip.state.meta.errors).toMatchObject([{ message: '"x" is not a number' }]);
  zip.handleChange('1');
  await form.handleSubmit();
  expect(onSubmit).toHaveBeenCalledTimes(1);
  for (const unmount of unmounts) unmount();
});

test('tRPC hands on the record, or answers with a bad request', async () => {
  const { router, procedure } = initTRPC.create();
  const caller = router({
    signUp: procedure.input(Signup).mutation(({ input }) => input),
  }).createCaller({});
  expect(await caller.signUp(GOOD)).toEqual(RECORD);
  await expect(caller.signUp(BAD)).rejects.toMatchObject({
    code: 'BAD_REQUEST',
    message: expect.stringContaining('age: is required'),
  });
});
