import { expect, test } from 'vitest';
import { totalOf } from '#shared/kernel/money';
import { saveCfap } from '#shared/programs/cfap/save';
import { cattle, openCfap, sales } from '../../../support/areas/cfap.ts';

const SHEEP = { livestock: [{ commodity: 'Lambs and sheep', head: '40000' }] };

async function paid(cfap, producerId, stated) {
  const earned = Object.values(await cfap.lines(await cfap.approve(await cfap.apply(producerId, stated))));
  return totalOf(earned.map((amount) => ({ amount })));
}

test('CFAP-C14 example 1: a member who fails the income test halves the limit', async () => {
  const { office, cfap } = await openCfap();
  await office.paperwork('B', { agi: 'Not Met' });
  await office.producer('Corp', { type: 'corporation', members: { A: '0.5', B: '0.5' } });
  expect(await paid(cfap, 'Corp', { ...SHEEP, milkPounds: '1530000' })).toBe('125000.00');
});

test('CFAP-C14 example 9: one limit covers both funds, and CCC uses it first', async () => {
  const { cfap } = await openCfap();
  const id = await cfap.approve(await cfap.apply('A', { ...cattle(5000), ...sales({ Tobacco: 40000 }) }));
  expect(await cfap.lines(id)).toEqual({ 'Beef cattle': '250000.00', Tobacco: '0.00' });
});

test.each([
  [{ agi: 'Not Met' }, '0.00'],
  [{ agi: 'Not Met', farmIncomeCertifiedOn: '2020-10-01' }, '550.00'],
  [{ agi: 'Not Filed', farmIncomeCertifiedOn: '2020-10-01' }, '0.00'],
])('CFAP-13 the farm income rule, given %j, pays %s', async (paperwork, expected) => {
  const { office, cfap } = await openCfap();
  await office.paperwork('A', paperwork);
  expect(await paid(cfap, 'A', cattle(10))).toBe(expected);
});

test.each([
  [[], '250000.00'],
  [['A'], '250000.00'],
  [['A', 'B'], '500000.00'],
  [['A', 'B', 'C'], '750000.00'],
])('CFAP-C8 an LLC that names %j is paid %s', async (memberIds, expected) => {
  const { office, cfap } = await openCfap();
  await office.people('C', 'D');
  await office.producer('LLC', { type: 'llc', members: { A: '0.25', B: '0.25', C: '0.25', D: '0.25' } });
  expect(await paid(cfap, 'LLC', { ...SHEEP, memberIds })).toBe(expected);
  await office.isSound();
});

test('CFAP-C8 each member keeps their own limit, and one who leaves no longer raises it', async () => {
  const { office, cfap } = await openCfap();
  await office.people('C');
  await office.producer('Sub', { type: 'llc', members: { B: '1' } });
  await office.producer('LLC', { type: 'llc', members: { A: '0.8', Sub: '0.2' } });
  const id = await cfap.approve(await cfap.apply('LLC', { ...SHEEP, memberIds: ['A', 'B'] }));
  expect(await cfap.lines(id)).toEqual({ 'Lambs and sheep': '350000.00' });
  await office.members('Sub', { C: '1' });
  expect(await cfap.lines(id)).toEqual({ 'Lambs and sheep': '250000.00' });
  await office.isSound();
});

test('CFAP-09 a joint operation has a livestock cap for each member, looking through other joint operations', async () => {
  const { office, cfap } = await openCfap();
  await office.people('C');
  await office.producer('Inner', { type: 'joint venture', members: { B: '0.5', C: '0.5' } });
  await office.producer('Outer', { type: 'general partnership', members: { A: '0.3', Inner: '0.7' } });
  const id = await cfap.approve(await cfap.apply('Outer', cattle(20000)));
  expect(await cfap.lines(id, 'gross')).toEqual({ 'Beef cattle': '750090.00' });
});

test('CFAP-V5 members are at most three different individuals who are owners', async () => {
  const { office, cfap } = await openCfap();
  await office.producer('Sub', { type: 'llc', members: { A: '1' } });
  await office.producer('LLC', { type: 'llc', members: { A: '0.5', Sub: '0.5' } });
  for (const [memberIds, words] of [
    [['A', 'B', 'C', 'D'], /at most three/],
    [['A', 'A'], /named twice/],
    [['Sub'], /not an individual/],
    [['B'], /not a 2020 owner/],
  ])
    expect((await office.refusal(saveCfap, cfap.entry('LLC', { memberIds }))).message).toMatch(words);
});
