import { expect, test } from 'vitest';
import { queueStateProgress, stateReports } from '#shared/programs/conservation/state/progress';
import { stateProgress } from '#shared/programs/conservation/state/queries';
import { saveDistricts } from '#shared/programs/conservation/state/reserves';
import { CONTRACTS, EASEMENTS, rowsOf, sumsOf } from '../../../support/areas/conservation.ts';
import { COUNTIES, openState } from '../../../support/areas/conservation-state.ts';
import { CLAY } from '../../../support/desk.ts';

test("CON-C22 the State waits for every county unless it has a reason, and sends a missing county's last data", async () => {
  const { office, queue305, received, sections } = await openState(4);
  await received(1, '2010-02-28', { [CONTRACTS]: [5] });
  await queue305();
  const [missing] = await sections('not-yet-reported');
  expect([rowsOf(missing)[0], missing.note]).toEqual([
    '20031|No. 20031 County|2010-02-28',
    'Received from 1 of 4 counties.',
  ]);
  const monthEnd = '2010-04-30';
  expect((await office.refusal(queueStateProgress, { monthEnd })).message).toMatch(
    'Still to report: No. 20031',
  );
  expect((await office.refusal(queueStateProgress, { monthEnd, excuse: 'few' })).message).toBe(
    '3 counties are missing.',
  );
  await received(2, monthEnd, {});
  await office.run(queueStateProgress, { monthEnd, excuse: 'few' });
  expect((await office.rows(stateReports))[0].sent.map(({ period }) => period)).toEqual([
    monthEnd,
    '2010-02-28',
    monthEnd,
  ]);
  expect((await office.refusal(queueStateProgress, { monthEnd, excuse: 'few' })).message).toMatch(
    'no county has reported since',
  );
  expect(rowsOf((await sections('state-305'))[0])[0]).toMatch('No. 20031 County ##|5');
});

test('CON-C22 example 26: only differences are listed', async () => {
  const { office, batch, received, sections } = await openState(4);
  await batch(55_792, 0, [36_900, 18_792, 0, 100]);
  office.calendar.today = '2010-06-02';
  await batch(9, 0, [0, 0, 0, 9]);
  for (const [position, allocation] of [31_900, 17_656, 10_000, 100].entries())
    await received(position, position === 1 ? '2010-04-30' : '2010-05-31', { [CONTRACTS]: [allocation] });
  expect(rowsOf((await sections('differences'))[0]).map((row) => row.split('County')[1])).toEqual([
    '|$31,900.00|$36,900.00|5000',
    ' ##|$17,656.00|$18,792.00|1136',
    '|$10,000.00|*****|10000',
  ]);
});

test("CON-C22 example 27: progress by district, which changes from the next month's report", async () => {
  const { office, received, sections } = await openState(2);
  const place = (...districts) =>
    office.run(saveDistricts, {
      after: {
        listsByDistrict: true,
        districts: districts.map((district, position) => ({ county: COUNTIES[position], district })),
      },
    });
  await place('2', '1');
  await received(0, '2010-04-30', { [CONTRACTS]: [640_724, 79_454, 41_865, 41_123] });
  await received(1, '2010-04-30', { [CONTRACTS]: [1_156_395, 321_836, 141_279, 132_751] });
  await place('1', '1');
  const [summary] = await sections('progress', { isSummary: true });
  expect([rowsOf(summary)[1], sumsOf(summary)]).toEqual([
    '2|640724|79454|41865|41123|562012|37589',
    [1_797_119, 401_290, 183_144, 173_874, 1_405_099, 218_146],
  ]);
  expect((await office.ask(stateProgress)).counties.map(({ county }) => county)).toEqual(['20031', CLAY]);
  expect(rowsOf((await sections('progress', { isSummary: true, month: '2010-05-31' }))[0])).toHaveLength(1);
});

test('CON-C22 example 28: the allocation summary', async () => {
  const { office, batch, received, sections } = await openState();
  await batch(577_000, 70_000, [507_000]);
  await batch(316_000, 56_000, [260_000], { fund: EASEMENTS });
  office.calendar.today = '2010-06-02';
  await received(0, '2010-05-31', {
    [CONTRACTS]: [507_000, 507_000, 9, 9],
    [EASEMENTS]: [250_000, 200_000],
  });
  expect(rowsOf((await sections('allocation-summary'))[0])).toEqual([
    `${CONTRACTS}|577000|507000|0|70000|0|507000|70000`,
    `${EASEMENTS}|316000|250000|0|56000|10000|200000|116000`,
  ]);
});
