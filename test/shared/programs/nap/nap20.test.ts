import { beforeEach, expect, test } from 'vitest';
import { withdrawDebt } from '#shared/finance/debts/commands';
import { receivables } from '#shared/finance/receivables';
import { keyOverpayment, nap20File } from '#shared/programs/nap/nap20/overpayments';
import { saveWorksheets } from '#shared/programs/nap/nap20/program';
import { cropTable } from '#shared/programs/nap/tables';
import { DETERMINED, harvested, napOf, rowOf } from '../../../support/areas/nap.ts';
import { cuts } from '../../../support/desk.ts';
import { createOffice } from '../../../support/office.ts';

const SHEET = {
  producerId: 'A',
  unitNumber: '1',
  summaryCrop: '83',
  summaryType: '1',
  locationCounty: '20027',
  flag: 'Y',
};
const EXAMPLE_4 = { amount: '200', basis: '10-421', interestFrom: '2001-02-28', interestRate: '0.08' };
let office;
let nap;

beforeEach(async () => {
  office = await createOffice({ today: '2001-04-02', year: 1999 });
  nap = napOf(office);
  for (const id of ['A', 'B']) await office.producer(id, DETERMINED);
  await office.allot('NAP20', '100000');
});

const inputOf = (more) => ({ applications: [{ year: 1999, after: { ...SHEET, ...more } }] });
const enter = async (more) => (await office.run(saveWorksheets, inputOf(more))).ids[0];
const ceilings = async (id) => (await office.ask(nap20File, { id })).ceilings.map(({ amount }) => amount);

async function pay(more) {
  const id = await enter({ gross: '400', ...more });
  const [line] = await nap.approve(id);
  await office.certifyAndSign();
  const keyed = (given) => ({ id, producerId: 'A', ceiling: '400', ...given });
  return { id, line, keyed };
}

test.each([
  ['0.50', '1', '1.00'],
  ['0.49', '1', '0.00'],
  ['100.60', '0.5', '50.00'],
])('NAP-C13 NAP-V10 $%s at a factor of %s pays $%s', async (gross, value, earned) => {
  if (value !== '1') await office.setParameter('nap.nap20-factor', value, 1999);
  expect((await nap.approve(await enter({ gross })))[0].earned).toBe(earned);
});

test('NAP-C13 example 3: peppers fall in two groups, and a gain offsets only its own', async () => {
  const [ana, cherry, hot] = ['ANA', 'CHR', 'HOT'].map((type) => `0083/${type}/FH/I/01`);
  const rows = [ana, cherry, hot].map((key) =>
    rowOf('Peppers', key, 1999, { price: '10', payType: key === hot ? '2' : '1' }),
  );
  await office.fillTable(cropTable, rows);
  const [loss, gain] = [(crop) => harvested(crop, '10', '100', '100'), harvested(cherry, '10', '100', '600')];
  expect(
    (await office.refusal(saveWorksheets, inputOf({ yieldLines: [loss(ana), loss(hot)] }))).message,
  ).toMatch(/another pay group/);
  await nap.approve(await enter({ yieldLines: [loss(ana), gain] }));
  await nap.approve(await enter({ summaryType: '2', yieldLines: [loss(hot)] }));
  expect((await office.unsigned()).sort()).toEqual(['1650.00', '2200.00']);
});

test('NAP-V8 NAP-V10 a flag other than Y is a nonpayment, and only BIA is paid without a tax ID', async () => {
  await office.producer('T', { ...DETERMINED, type: 'bia member', taxId: '' });
  await office.producer('U', { taxId: '' });
  const cutsOf = async (more) => cuts((await nap.approve(await enter({ gross: '400', ...more })))[0]);
  expect(await cutsOf({ flag: 'R' })).toEqual(['A NOT_APPROVED 400.00']);
  expect([await cutsOf({ producerId: 'T' }), await cutsOf({ producerId: 'U' })]).toEqual([
    [],
    ['U TIN 400.00'],
  ]);
});

test('NAP-C13 example 4: a keyed overpayment lowers the ceiling, and withdrawing it restores it', async () => {
  const { id, line, keyed } = await pay();
  const debt = await office.run(keyOverpayment, keyed(EXAMPLE_4));
  expect(await office.rows(receivables)).toMatchObject([
    { principal: '200.00', basis: '10-421', disbursedOn: '2001-02-28', programRate: { value: '0.08' } },
  ]);
  expect(await ceilings(id)).toEqual(['200.00']);
  expect((await office.refusal(keyOverpayment, keyed(EXAMPLE_4))).message).toMatch(/now \$200.00/);
  await office.run(keyOverpayment, keyed({ ceiling: '200', amount: '50', basis: '10-428' }));
  await office.run(withdrawDebt, { debtId: debt.id, reason: 'In error' });
  expect([await ceilings(id), (await office.line(line)).overpayment, await office.payables()]).toEqual([
    ['350.00'],
    null,
    [],
  ]);
  await office.isSound();
});

test('NAP-C13 correcting the worksheet for the same error does not claim it twice', async () => {
  const { id, line, keyed } = await pay();
  await office.run(keyOverpayment, keyed({ amount: '100', basis: '10-428' }));
  await nap.change(saveWorksheets, id, { gross: '300' });
  await nap.approve(id);
  expect(await office.line(line)).toMatchObject({ earned: '300.00', settled: '300.00', overpayment: null });
});

test("NAP-C13 a joint operation's overpayment is keyed by member", async () => {
  await office.producer('G', {
    ...DETERMINED,
    type: 'general partnership',
    members: { A: '0.75', B: '0.25' },
  });
  const { id, keyed } = await pay({ producerId: 'G' });
  await office.run(keyOverpayment, keyed({ producerId: 'B', ceiling: '100', amount: '60', basis: '10-426' }));
  expect(await ceilings(id)).toEqual(['300.00', '40.00']);
  expect(await office.rows(receivables)).toMatchObject([{ debtorId: 'G', principal: '60.00' }]);
  await office.isSound();
});

test.each([
  [{ amount: '' }, 'amount'],
  [{ amount: '401' }, 'amount'],
  [{ basis: '10-999' }, 'basis'],
  [{ interestFrom: null }, 'interestFrom'],
  [{ interestFrom: '2001-04-03' }, 'interestFrom'],
  [{ interestRate: null }, 'interestRate'],
  [{ interestRate: '0.25001' }, 'interestRate'],
])('NAP-V11 %j is refused', async (fault, field) => {
  const { keyed } = await pay();
  expect((await office.refusal(keyOverpayment, keyed({ ...EXAMPLE_4, ...fault }))).field).toEqual([field]);
});
