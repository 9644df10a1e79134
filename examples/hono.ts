// Validates request bodies in Hono, which takes a model as a Standard Schema.
import { sValidator } from '@hono/standard-validator';
import { F } from 'anyfield';
import { field, filters, model, validators } from 'anyfield/model';
import { Hono } from 'hono';
import { z } from 'zod';

const Order = model({
  email: field.string({
    required: true,
    filters: [filters.trim(), filters.lower()],
    validators: [validators.email()],
  }),
  sku: field.string({ required: true, validators: [z.string().startsWith('SKU-')] }),
  quantity: field.int({ default: 1, validators: [F.gt(0)] }),
  price: field.number({ required: true }),
  total: field.number({ computed: F.quantity.mul(F.price) }),
});

const app = new Hono().post('/orders', sValidator('json', Order), (context) =>
  context.json(context.req.valid('json'), 201),
);

for (const body of [
  { email: ' Sales@Example.org', sku: 'SKU-1', quantity: '2', price: '1,234.50', admin: true },
  { email: 'nobody', sku: '1', quantity: 0, price: '1,234' },
]) {
  const headers = { 'content-type': 'application/json' };
  const response = await app.request('/orders', {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  console.log(
    response.status,
    JSON.stringify(answer.error ?? answer, null, 1).replace(/\n */g, ' '),
  );
}
