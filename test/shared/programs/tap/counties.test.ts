import { expect, test } from 'vitest';
import { hurricaneCounties } from '#shared/applications/hurricanes/declarations';
import { approveApplications } from '#shared/applications/life-cycle';
import {
  acceptTakenForm,
  returnTakenForm,
  takeCompletion,
  takenFormList,
  takeRequest,
} from '#shared/programs/tap/other-counties';
import { drawForDirector, drawForState, sampleSize } from '#shared/programs/tap/spot-checks/draw';
import { quarterOf } from '#shared/programs/tap/spot-checks/records';
import { recordSpotCheck, reportDueOn, spotCheckList } from '#shared/programs/tap/spot-checks/results';
import { BEAUREGARD, fund, stormWork } from '../../../support/areas/storm.ts';
import { openTap, request, stand, tapWork } from '../../../support/areas/tap.ts';
import { CLAY, CLOUD } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';

const today = '2007-05-21';

/** Clay, declared for Rita, with grower A who also deals with Cloud. */
async function twoOffices() {
  const network = await createNetwork({ today });
  const join = async (county) => tapWork(stormWork(await network.join(county)));
  const home = await join(CLAY);
  const rita = { hurricane: 'Rita', designation: 'primary', from: '2005-09-23', to: '2005-11-22' };
  await home.fillTable(hurricaneCounties, [{ county: CLAY, name: 'Clay', ...rita }]);
  await fund(home);
  await home.grower('A', { counties: [CLAY, CLOUD] });
  await home.sync();
  return { home, away: await join(CLOUD), join };
}

test('TAP-C2 TAP-V8 another county takes Parts B and D, and only the home county approves', async () => {
  const { home, away } = await twoOffices();
  const waitingId = async () =>
    (await home.ask(takenFormList)).find(({ needsAnswer }) => needsAnswer).form.id;
  await away.run(takeRequest, { homeCounty: CLAY, signedOn: '2007-03-31', request: request() });
  await settle(away, home);
  expect((await away.refusal(acceptTakenForm, { id: await waitingId() })).message).toContain(
    'Only the home county',
  );
  expect((await home.refusal(acceptTakenForm, { id: await waitingId() })).message).toContain(
    'Sign-up closed',
  );
  await home.run(returnTakenForm, { id: await waitingId(), reason: 'Late' });

  await away.run(takeRequest, { homeCounty: CLAY, signedOn: '2007-03-30', request: request() });
  await settle(away, home);
  const { applicationId: id } = await home.run(acceptTakenForm, { id: await waitingId() });
  await home.partC(id, [stand()]);
  await settle(home, away);
  expect(
    (await away.refusal(approveApplications, { items: await home.seen(id), on: today })).message,
  ).toContain('not on file in this county');
  await home.approve(id);

  await away.run(takeCompletion, {
    homeCounty: CLAY,
    producerId: 'A',
    completion: { filedOn: today, stands: [stand()] },
  });
  await settle(away, home);
  await home.run(acceptTakenForm, { id: await waitingId() });
  await home.approveD(id);
  await home.checklist(id);
  await settle(home, away);
  expect([await home.unsigned(), await away.unsigned(), await home.exceptions()]).toEqual([
    ['2720.00'],
    [],
    [],
  ]);
  expect((await away.ask(takenFormList)).map(({ form }) => form.state).sort()).toEqual([
    'accepted',
    'accepted',
    'returned',
  ]);

  const completion = { filedOn: '2007-05-01', stands: [stand({ '01': [400, 100, 900] })] };
  await away.run(takeCompletion, { homeCounty: CLAY, producerId: 'A', completion });
  await settle(away, home);
  expect((await home.refusal(acceptTakenForm, { id: await waitingId() })).message).toMatch(/A later Part D/);
});

test('TAP-C19 HUR-C14 work that is cut short in sending, and done on two workstations, pays once', async () => {
  const { home, join } = await twoOffices();
  const id = await home.approved();
  await home.partD(id, [stand()]);
  await home.checklist(id);
  await home.sync();
  const other = await join(CLAY);
  await home.approveD(id);
  await other.approveD(id);
  async function push(sent) {
    await home.transport.push(sent);
    throw new Error('The line dropped');
  }
  await expect(home.sync({ transport: { ...home.transport, push } })).rejects.toThrow('The line dropped');
  await settle(home, other);
  expect([await home.unsigned(), await other.unsigned()]).toEqual([['2720.00'], ['2720.00']]);
  expect(await other.exceptions()).toHaveLength(1);
});

test.each([
  [10, 5, 3],
  [11, 10, 5],
  [1000, 10, 5],
  [1001, 20, 10],
])('TAP-C9 with %i filed, the director checks %i and the State %i', (filed, director, state) => {
  expect([sampleSize('director', filed), sampleSize('state', filed)]).toEqual([director, state]);
});

test('TAP-C9 quarters follow the fiscal year, and the count is due on its second Monday', () => {
  const dates = ['2006-10-01', '2007-01-01', '2007-06-30', '2007-09-30'];
  expect(dates.map((date) => Object.values(quarterOf(date)).join(' '))).toEqual([
    '2007 1',
    '2007 2',
    '2007 3',
    '2007 4',
  ]);
  expect([2007, 2008, 2013].map(reportDueOn)).toEqual(['2007-10-08', '2008-10-13', '2013-10-14']);
});

test('TAP-C9 each quarter has one draw, with insiders on top, a State recheck of half, and an annual count', async () => {
  const allen = await openTap();
  const beauregard = tapWork(stormWork(await allen.neighbor(BEAUREGARD)));
  expect((await allen.refusal(drawForDirector, {})).message).toContain('No Part D');
  async function fileWork(desk, producerId, isInsider = false) {
    await desk.grower(producerId);
    await desk.partD(await desk.approved([stand()], { producerId, isInsider }), [stand()]);
  }
  for (const id of ['B', 'C', 'D', 'E', 'F', 'G', 'H']) await fileWork(allen, id, id === 'H');
  await fileWork(beauregard, 'Z');
  const grounds = async (desk, level) =>
    (await desk.ask(spotCheckList)).filter(({ draw }) => draw.level === level).map(({ ground }) => ground);
  const countOf = (list, ground) => list.filter((one) => one === ground).length;

  await allen.run(drawForDirector, {});
  expect(await grounds(allen, 'director')).toEqual([...Array(5).fill('random'), 'insider']);
  expect((await allen.refusal(drawForDirector, {})).message).toContain('already drawn');
  await allen.run(drawForState, {});
  const statewide = [...(await grounds(allen, 'state')), ...(await grounds(beauregard, 'state'))];
  expect(['random', 'recheck', 'insider'].map((ground) => countOf(statewide, ground))).toEqual([3, 3, 1]);
  expect((await allen.refusal(drawForState, {})).message).toContain('already drawn');
  await beauregard.run(drawForDirector, {});
  await allen.run(drawForState, {});
  expect(await grounds(beauregard, 'state')).toHaveLength(1);

  const rows = await allen.ask(spotCheckList);
  const resultFor = ({ drawId, applicationId }, finding, remarks) => ({
    drawId,
    applicationId,
    finding,
    remarks,
  });
  expect((await allen.refusal(recordSpotCheck, resultFor(rows[0], 'do not concur'))).field).toEqual([
    'remarks',
  ]);
  await allen.run(recordSpotCheck, resultFor(rows[0], 'do not concur', 'No receipts'));
  await allen.run(recordSpotCheck, resultFor(rows[1], 'concur'));
  await allen.run(recordSpotCheck, resultFor(rows.at(-1), 'concur'));
  expect((await allen.refusal(recordSpotCheck, resultFor(rows[0], 'concur'))).message).toContain(
    'already signed',
  );
  expect(await allen.print(rows[0].applicationId, 'checklist')).toContain(
    'Does not concur, director, 05/21/2007, No receipts',
  );
  const labels = [
    'Fiscal year',
    'Report due',
    'Checked by CED',
    'CED did not concur',
    'Checked by DD',
    'DD did not concur',
  ];
  expect(await beauregard.report('tap-spot-checks', labels)).toEqual(['2007|2007-10-08|2|1|1|0']);
  allen.calendar.today = '2007-07-02';
  await allen.run(drawForDirector, {});
  expect(await grounds(allen, 'director')).toHaveLength(12);
});
