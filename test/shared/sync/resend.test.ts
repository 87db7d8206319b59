import { beforeEach, expect, test } from 'vitest';
import { enterOneOff } from '#shared/finance/one-off';
import { CLAY } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';

const payment = (reference) => ({
  kind: 'program',
  payeeId: 'A',
  program: 'TEST',
  year: 2023,
  accountingCode: 'TEST',
  reference,
  amount: '70',
  reason: 'Ordered on appeal',
  completeOn: '2024-10-15',
});

const requestOf = (desk, { id }, reference) => ({
  name: enterOneOff.name,
  input: payment(reference),
  userId: desk.userIds.director,
  county: CLAY,
  resends: id,
});

const resend = (desk, exception, reference) => desk.backend.run(requestOf(desk, exception, reference));
const paidReferences = async (desk) => (await desk.payables()).map(({ reference }) => reference).sort();

let first;
let second;
let exception;
beforeEach(async () => {
  const network = await createNetwork({ signed: true });
  [first, second] = [await network.join(CLAY), await network.join(CLAY)];
  await first.program();
  await first.producer('A');
  await settle(first, second);
  for (const desk of [first, second]) await desk.run(enterOneOff, payment('Appeal'));
  await settle(first, second);
  [exception] = await first.exceptions();
});

test('an entry is sent again and its exception closed in one step, which cannot be taken twice', async () => {
  expect(await resend(first, exception, 'Appeal 2')).toMatchObject({ status: 'applied' });
  expect(await first.exceptions()).toEqual([]);
  expect(await resend(first, exception, 'Appeal 3')).toMatchObject({
    refusals: [{ message: 'director already sent this entry again, on 10/15/2024.' }],
  });
});

test('two offline workstations that each resend an entry pay it once, and the second is told', async () => {
  await resend(first, exception, 'Appeal 2');
  await resend(second, exception, 'Second appeal');
  await settle(first, second);
  expect(await paidReferences(second)).toEqual(['Appeal', 'Appeal 2']);
  expect(await second.exceptions()).toMatchObject([
    {
      reason: { message: expect.stringContaining('already sent') },
      entry: { input: payment('Second appeal') },
    },
  ]);
});

test('a resend that the center refuses leaves one open exception, not two', async () => {
  await first.run(enterOneOff, payment('Appeal 2'));
  await resend(second, exception, 'Appeal 2');
  await settle(first, second);
  expect(await second.exceptions()).toMatchObject([{ entry: { input: payment('Appeal 2') } }]);
});

test('an exception that the center never raised cannot be resent', async () => {
  expect(await resend(first, { id: 'unknown' }, 'Appeal 2')).toMatchObject({
    refusals: [{ message: 'The center took this entry the first time.' }],
  });
});

test('which exception an entry resends is under its signature', async () => {
  await first.run(enterOneOff, payment('Other'));
  const [envelope] = await first.workstation.pending();
  const { outcomes } = await first.transport.push({ commands: [{ ...envelope, resends: exception.id }] });
  expect(outcomes).toMatchObject([{ status: 'refused' }]);
  await second.sync();
  expect((await second.exceptions()).map(({ id }) => id)).toContain(exception.id);
});
