import { beforeEach, expect, test } from 'vitest';
import { producerFile } from '#shared/producers/queries';
import { createOffice } from '../../support/office.ts';

let office;
beforeEach(async () => {
  office = await createOffice();
  await office.producer('A', { taxId: '000-12-3456' });
});

test("FIN-C16 a producer's page gets only the last four digits of the tax ID", async () => {
  const file = await office.ask(producerFile, { id: 'A', year: 2023 });
  expect([file.summary.lastFour, JSON.stringify(file).includes('000123456')]).toEqual(['3456', false]);
});
