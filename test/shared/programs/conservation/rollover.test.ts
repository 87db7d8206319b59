import { expect, test } from 'vitest';
import { notices } from '#shared/programs/conservation/state/mail';
import { CONTRACTS, openConservation, rowsOf } from '../../../support/areas/conservation.ts';

test('CON-C20 example 30: the year locks, then carries what is outstanding and gives back the rest', async () => {
  const { office, contract, issue, perform, performanceInput, rolloverInput, queue305, columns, sections } =
    await openConservation();
  const name = await issue(await contract(80_000, [80_000]));
  await perform(name, 30_000);
  expect((await office.refusal(...(await rolloverInput()))).message).toMatch('runs through 09/30/2010');
  office.calendar.today = '2010-10-01';
  expect((await office.refusal(...(await performanceInput(name, 1)))).message).toMatch('locked');
  const rollover = await rolloverInput();
  expect((await office.refusal(...rollover)).message).toMatch("September's Conservation 305");
  await queue305();
  await office.run(...rollover);
  await office.run(...rollover);
  expect([await columns(), await office.rows(notices)]).toMatchObject([
    '50000/50000/0/0/0',
    [{ type: 'reduction', amount: '20000.00' }],
  ]);
  await perform(name, 5);
  const packet = await sections('rollover');
  expect(packet.filter(({ startsPage }) => startsPage).map(({ title }) => /\((.*)\)/.exec(title)[1])).toEqual(
    [
      'EEB425-R007',
      'EEB425-R008',
      'EED615-R001',
      'EED810-R001',
      'EEB810-R001',
      'EEB425-R007',
      'EEB425-R008',
      'EEB460-R001',
    ],
  );
  expect([rowsOf(packet[6])[0], rowsOf(packet.at(-1))]).toEqual([
    expect.stringContaining('80000|50000'),
    [`${CONTRACTS}|Contracts|20000`],
  ]);
  await office.isSound();
});
