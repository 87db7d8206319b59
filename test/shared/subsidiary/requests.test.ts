import { expect, test } from 'vitest';
import { answerRequest, saveRequest } from '#shared/subsidiary/requests';
import { requestForm, requestList, requestTasks } from '#shared/subsidiary/views/requests';
import { setsAt, withMax } from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD } from '../../support/desk.ts';

const CO_OP = '20803';

test('SUB-C11 example 32: a request is drafted, sent, falls due in three workdays, and is answered with a diagnostic', async () => {
  const { network, clay, cloud, sync } = await withMax(2003, { today: '2003-04-10' });
  const request = {
    producerId: 'Max',
    year: 2003,
    after: {
      otherCounty: CLAY,
      items: ['determinationNeeded'],
      amounts: [{ action: 'increase', group: 'TEST', amount: '100' }],
    },
  };
  const listed = async (desk) => (await desk.ask(requestList, {})).requests;
  const { id } = await cloud.run(saveRequest, { ...request, isDraft: true });
  await sync();
  expect(await listed(clay)).toEqual([]);
  await cloud.run(saveRequest, { ...request, id });
  await sync();
  expect(await listed(clay)).toMatchObject([
    { form: 'CCC-739', state: 'To answer', sent: { dueOn: '2003-04-15', defaultsOn: '2003-06-09' } },
  ]);
  network.calendar.today = '2003-04-16';
  expect(await cloud.ask({ run: requestTasks })).toMatchObject([{ count: 1, urgent: true }]);
  expect((await cloud.refusal(answerRequest, { id, outcome: 'done' })).message).toBe(
    `This belongs to county ${CLAY}.`,
  );
  expect((await clay.refusal(answerRequest, { id, outcome: 'declined' })).message).toBe('Explain why not.');
  await clay.run(answerRequest, { id, outcome: 'done' });
  for (const otherCounty of [CLOUD, CO_OP])
    await clay.run(saveRequest, { ...request, after: { ...request.after, otherCounty } });
  await sync();
  expect((await listed(clay)).map(({ form, state }) => `${form} ${state}`).sort()).toEqual([
    'CCC-732 To answer',
    'CCC-738 Sent',
    'CCC-739 Done',
  ]);
  expect((await cloud.ask(requestForm, { id })).sections.map(({ title }) => title)).toEqual(
    expect.arrayContaining(['Payment limitation', 'Answer', 'Max', 'Allocations']),
  );
  expect((await setsAt(cloud)).Max[CLOUD]).toBe(500);
});
