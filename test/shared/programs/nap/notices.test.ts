import { expect, test } from 'vitest';
import { decideNotices, saveNotice } from '#shared/programs/nap/notices/commands';
import { openNap, RYE } from '../../../support/areas/nap.ts';

test.each([
  ['on the last day', { filedOn: '2020-07-16' }, '2020-07-16', 0],
  ['a day late', { filedOn: '2020-07-17' }, '2020-07-16', 1],
  ['from when it showed', { apparentOn: '2020-08-01', filedOn: '2020-08-10' }, '2020-08-16', 0],
  ['never past harvest', { apparentOn: '2020-10-10', filedOn: '2020-10-15' }, '2020-10-15', 0],
  ['prevented', { lossKind: 'prevented' }, '2020-06-25', 1],
  ['by hand, reported in time', { isHandHarvested: true, reportedOn: '2020-07-04' }, '2020-07-16', 0],
  ['by hand, not reported', { isHandHarvested: true }, '2020-07-16', 1],
])('NAP-C5 NAP-V4 a notice %s', async (_title, dates, dueOn, length) => {
  const { nap } = await openNap(2020);
  expect(await nap.listed(await nap.notice(RYE, dates))).toMatchObject({ dueOn, warnings: { length } });
});

test('NAP-C5 NAP-V5 NAP-V6 a decision needs an eligible cause and a sound date, and a change clears it', async () => {
  const { office, nap } = await openNap();
  const id = await nap.notice(RYE);
  const before = (await nap.listed(id)).contents;
  const stale = await nap.decision(id, 'approved');
  await office.run(saveNotice, { id, before, ...nap.noticeInput(RYE, { causes: ['wildlife'] }) });
  expect((await nap.listed(id)).decision).toBeNull();
  expect((await office.refusal(decideNotices, stale)).message).toMatch(/was changed/);
  expect((await office.refusal(decideNotices, await nap.decision(id, 'approved'))).message).toMatch(
    /no eligible cause/,
  );
  for (const on of ['2012-07-09', '2012-10-16'])
    expect(
      (await office.refusal(decideNotices, { ...(await nap.decision(id, 'disapproved')), on })).field,
    ).toEqual(['on']);
});
