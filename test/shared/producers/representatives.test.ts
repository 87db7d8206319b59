import { beforeEach, describe, expect, test } from 'vitest';
import { representativeList, saveRepresentative } from '#shared/producers/representatives';
import { mailingLabels } from '#shared/subsidiary/labels';
import { createOffice } from '../../support/office.ts';

let office;

describe('FIN-C16 representatives and labels', () => {
  const address = (street, zip) => ({ street, zip, city: 'Green', state: 'KS' });
  const appoint = (producerId, more) => ({
    producerId,
    after: { representativeId: 'Agent', capacity: 'attorney', from: '2020-01-01', getsMail: true, ...more },
  });
  const labels = (more) =>
    office.ask(mailingLabels, {
      year: 2023,
      producerIds: [],
      votingArea: '',
      order: 'zip',
      skip: 0,
      ...more,
    });

  beforeEach(async () => {
    office = await createOffice();
    await office.people('Nowhere');
    await office.producer('Agent', address('2 Main', '674470001'));
    await office.producer('Late', { ...address('3 Main', '67400'), deathDate: '2024-01-01' });
    await office.producer('Zed', address('1 Main', '67401'));
  });

  test('a power of attorney ends at death, and mail follows an executor', async () => {
    await office.run(saveRepresentative, appoint('Late', { to: '2024-12-31' }));
    expect(await office.ask(representativeList, { id: 'Agent' })).toMatchObject([
      { producerName: 'Late', isInForce: false },
    ]);
    expect((await labels()).leftOut.map(({ name }) => name)).toEqual(['Late', 'Nowhere']);
    expect((await office.refusal(saveRepresentative, appoint('Late'))).message).toContain(
      'already act in this capacity',
    );
    office.calendar.today = '2025-02-01';
    await office.run(saveRepresentative, appoint('Late', { capacity: 'executor', from: '2025-01-01' }));
    const { printout } = await labels({ producerIds: ['Late'] });
    expect(printout.placed[0].map(({ text }) => text)).toEqual([
      'Late',
      'c/o Agent',
      '2 Main',
      'Green KS 67447-0001',
    ]);
    expect([(await labels()).count, (await labels({ oneForEachAddress: true })).count]).toEqual([3, 2]);
  });

  test('labels go in ZIP order and start after those already used', async () => {
    const { placed } = (await labels({ skip: 29 })).printout;
    expect(placed.map(([{ text, x, y }]) => [text, x, y])).toEqual([
      ['Zed', 419.5, 711],
      ['Agent', 23.5, 63],
    ]);
  });
});
