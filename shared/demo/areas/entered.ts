import { present } from '../../kernel/invariant.ts';
import { rejectChange } from '../../office/review/decide.ts';
import { setParameter } from '../../office/set-parameter.ts';
import { addProgram } from '../../payments/define-program.ts';
import { enterGross } from '../../payments/enter-gross.ts';
import { USUAL_TERMS } from '../../payments/programs.ts';
import { saveOtherApplications } from '../../programs/entered/program.ts';
import { rateTableOf } from '../../programs/entered/rates.ts';
import { saveTableRows } from '../../tables/save-rows.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, DEMO_YEAR as year } from '../setting.ts';
import { approve, sign } from '../steps/applications.ts';
import { allot } from '../steps/payments.ts';
import { addCast, demoIdOf, person } from '../steps/producers.ts';
import { enact, fillTable, SAMPLE } from '../steps/rules.ts';

const FENCE = 'FENCE';
const fenceRates = rateTableOf(FENCE);
const CAST = [
  person('entered-hattie', 'Hattie', 'Haystack', { citizenship: 'citizen' }),
  person('entered-woody', 'Woody', 'Postdriver', { citizenship: 'citizen' }),
  person('entered-lonnie', 'Lonnie', 'Longhorn', { citizenship: 'citizen' }),
];

const idOf = (nickname: string): string => demoIdOf(`entered-${nickname}`);

/** A made-up program, added and given its rates in the app. */
export async function addFenceProgram(demo: DemoCenter): Promise<void> {
  await enact(demo, CLAY, addProgram, {
    ...USUAL_TERMS,
    code: FENCE,
    name: 'Sample Fence Repair Assistance',
    accountingCode: FENCE,
    year,
    limit: '25000',
    grossFrom: 'rate table',
  });
  const rows = [
    { item: 'Barbed wire fence', per: 'foot', rate: '1.85' },
    { item: 'Woven wire fence', per: 'foot', rate: '2.6' },
    { item: 'Gate', per: 'gate', rate: '140' },
  ];
  await fillTable(demo, CLAY, fenceRates, { year, rows });
}

async function takeApplications(demo: DemoCenter): Promise<void> {
  const blank = { number: '1', sameLoss: null, contractGrower: null, riskManagement: false, remarks: '' };
  const entered = (item: string, amount: string) => ({ item, amount, quantity: null, share: null });
  const measured = (item: string, quantity: string, share: string) => ({
    item,
    amount: null,
    quantity,
    share,
  });
  const all = [
    {
      program: FENCE,
      producerId: idOf('woody'),
      items: [measured('Barbed wire fence', '2640', '1'), measured('Gate', '3', '0.5')],
    },
    {
      program: 'LIP',
      producerId: idOf('lonnie'),
      items: [entered('Adult beef cows', '7350'), entered('Calves', '2210')],
      sameLoss: '1200',
    },
    { program: 'ECP', producerId: idOf('hattie'), items: [entered('Debris removal', '4875')] },
    {
      program: FENCE,
      producerId: idOf('hattie'),
      number: '2',
      items: [measured('Woven wire fence', '1320', '1')],
    },
  ];
  const { ids } = await demo.run(CLAY, 'clerk', saveOtherApplications, {
    applications: all.map((after) => ({ year, after: { ...blank, ...after } })),
  });
  await sign(demo, ids.slice(0, 3));
  await approve(demo, ids.slice(0, 2));
}

/** One change is rejected, and one still waits. */
async function proposeChanges(demo: DemoCenter): Promise<void> {
  const { proposal } = await demo.run(CLAY, 'director', setParameter, {
    id: `limit.${FENCE}`,
    year,
    value: '2500',
    ...SAMPLE,
  });
  await demo.run(CLAY, 'signer', rejectChange, {
    id: present(proposal, 'the proposal').id,
    note: 'A zero is missing. The limit stays at $25,000.',
  });
  const rows = [{ item: 'Barbed wire fence', per: 'foot', rate: '2.05' }];
  await demo.run(CLAY, 'director', saveTableRows, { tableId: fenceRates.id, year, rows, ...SAMPLE });
}

export async function showEntered(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(2);
  await addCast(demo, CAST, { firstPosition: 8600 });
  await allot(demo, { [FENCE]: '60000', LIP: '60000', ECP: '60000' });
  await takeApplications(demo);
  await proposeChanges(demo);
}

/** Forage losses figured elsewhere and keyed in, the second larger than what is left of their allotment. */
export async function outrunTheFunds(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(1);
  const lines = [
    ['cal', '12400'],
    ['dot', '15850'],
  ].map(([nickname = '', gross = ''], position) => ({
    program: 'LFP',
    year,
    payeeId: demoIdOf(nickname),
    reference: `Application ${position + 1}`,
    gross,
  }));
  await demo.run(CLAY, 'clerk', enterGross, { lines });
}
