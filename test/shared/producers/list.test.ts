import { expect, test } from 'vitest';
import { producerList } from '#shared/producers/queries';
import { CLOUD } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

test("a long list is read only on request, and holds only the county's own producers", async () => {
  const office = await createOffice();
  await office.people('A', 'B');
  await (await office.neighbor(CLOUD)).people('Elsewhere');
  expect(await office.ask(producerList, { year: 2023, most: 1 })).toBeNull();
  for (const most of [undefined, null])
    expect((await office.ask(producerList, { year: 2023, most })).map(({ id }) => id)).toEqual(['A', 'B']);
});

test('PAY-C8 someone added as an adult is marked in a year when they were a minor', async () => {
  const office = await createOffice({ today: '2024-10-15', year: 2023 });
  await office.producer('A', { birthDate: '2005-09-01' });
  office.year = 2024;
  await office.paperwork('A', { agi: null });
  const gapsIn = async (year) => (await office.ask(producerList, { year }))[0].gaps;
  expect([await gapsIn(2023), await gapsIn(2024)]).toEqual([
    ['Minor with no parent named'],
    ['Adjusted gross income not on file'],
  ]);
});
