import { beforeEach, describe, expect, test } from 'vitest';
import { catalog } from '#shared/catalog';
import { saveFarms } from '#shared/farms/save-farm';
import { enterGross } from '#shared/payments/enter-gross';
import { lines } from '#shared/payments/lines';
import { saveOwnership } from '#shared/producers/save-ownership';
import { addProducers } from '#shared/producers/save-producer';
import { CLAY } from '../../support/desk.ts';
import { createNetwork } from '../../support/network.ts';
import { createOffice, snapshot } from '../../support/office.ts';

let office;
beforeEach(async () => {
  office = await createOffice();
  await office.program();
  await office.producer('A', { taxId: '000-12-3456' });
});

test('every table that an area declares says who is sent its rows', () => {
  expect([...catalog.tables.values()].filter((table) => !table.scope).map(({ name }) => name)).toEqual([]);
});

describe('a refusal names its field and changes nothing', () => {
  const owners = (parentId, ...ids) => ({
    records: [
      { parentId, year: 2023, after: { members: ids.map((producerId) => ({ producerId, share: '0.5' })) } },
    ],
  });
  const land = { physicalCounty: CLAY, operatorId: 'A', farmlandAcres: '10', croplandAcres: '11' };
  const person = (more) => ({ producers: [{ businessType: 'individual', name: 'Other', ...more }] });

  test.each([
    [
      'PAY-V1 a loop',
      saveOwnership,
      owners('Inner', 'A', 'Outer'),
      'producerId',
      'Inner is owned by Outer is owned by Inner',
    ],
    ['PAY-V1 a member listed twice', saveOwnership, owners('Inner', 'A', 'A'), 'producerId', 'listed twice'],
    [
      'FIN-C16 FIN-V7 a second use of a tax ID',
      addProducers,
      person({ taxId: '000123456' }),
      'taxId',
      'A already has this tax ID',
    ],
    [
      'PAY-C8 a child with no parent',
      addProducers,
      person({ birthDate: '2015-01-01' }),
      'guardianId',
      'shares a payment limit',
    ],
    [
      'FIN-C17 FIN-V8 more cropland than farmland',
      saveFarms,
      { farms: [{ year: 2023, number: '1', after: land }] },
      'croplandAcres',
      'more than farmland',
    ],
  ])('%s', async (_title, command, input, field, cause) => {
    await office.producer('Inner', { type: 'llc' });
    await office.producer('Outer', { type: 'llc', members: { Inner: '1' } });
    const before = await snapshot(office.store);
    const refusal = await office.refusal(command, input);
    expect([refusal.field.at(-1), refusal.message]).toEqual([field, expect.stringContaining(cause)]);
    expect(await snapshot(office.store)).toEqual(before);
  });
});

test('long work that is canceled leaves no trace, not even in the outbox', async () => {
  const desk = await (await createNetwork()).join(CLAY);
  await desk.program();
  await desk.people('A');
  await desk.sync();
  const cancel = () => Promise.reject(new Error('canceled'));
  const request = {
    name: enterGross.name,
    userId: desk.userIds.director,
    county: CLAY,
    input: { lines: [{ program: 'TEST', year: 2023, payeeId: 'A', reference: '1', gross: '5' }] },
  };
  await expect(desk.workstation.run(request, cancel)).rejects.toThrow('canceled');
  expect([await desk.rows(lines), await desk.workstation.pending()]).toEqual([[], []]);
});
