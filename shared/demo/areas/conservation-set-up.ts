import { saveFarms } from '../../farms/save-farm.ts';
import { saveTracts } from '../../farms/save-tract.ts';
import { unique } from '../../kernel/collections.ts';
import { postMemo } from '../../programs/conservation/ledger/allocations.ts';
import { countyLedger } from '../../programs/conservation/ledger/queries.ts';
import {
  saveNrcsOffices,
  setFundEligibility,
  setPracticeEligibility,
  setProgramEligibility,
} from '../../programs/conservation/setup/commands.ts';
import { addFundCode } from '../../programs/conservation/setup/fund-codes.ts';
import { allocate } from '../../programs/conservation/state/allocate.ts';
import { saveReserve } from '../../programs/conservation/state/reserves.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, CLOUD, DEMO_YEAR } from '../setting.ts';
import { addCast, demoIdOf, entity, person } from '../steps/producers.ts';

export const NRCS_OFFICE = 'Sampleton';

const CAST = [
  person('conservation bluestem', 'Blythe', 'Bluestem'),
  person('conservation bram', 'Bram', 'Bluestem'),
  person('conservation switchgrass', 'Sylvia', 'Switchgrass'),
  person('conservation meadowlark', 'Milo', 'Meadowlark'),
  { ...entity('conservation appraiser', 'corporation', 'Guesswork Appraisals Inc.'), paperwork: null },
];

/** Each has one tract, numbered as the farm with a 1 after it. */
export const FARMS = { bluestem: '7101', switchgrass: '7102', meadowlark: '7103' } as const;

export function idOf(nickname: string): string {
  return demoIdOf(`conservation ${nickname}`);
}

export async function enterLandowners(demo: DemoCenter, years: readonly number[]): Promise<void> {
  await addCast(demo, CAST, { firstPosition: 7100, years: unique([DEMO_YEAR, ...years]) });
  const acres = { farmlandAcres: '320', croplandAcres: '160' };
  const land = Object.entries(FARMS).map(([owner, number]) => ({
    year: DEMO_YEAR,
    number,
    ownerId: idOf(owner),
  }));
  const farms = land.map(({ ownerId, ...key }) => ({
    ...key,
    after: { ...acres, physicalCounty: CLAY, operatorId: ownerId, ownerIds: [ownerId] },
  }));
  await demo.run(CLAY, 'clerk', saveFarms, { farms });
  const tracts = land.map(({ year, number }) => ({
    year,
    farmNumber: number,
    number: `${number}1`,
    after: { ...acres, description: 'North half, by the creek' },
  }));
  await demo.run(CLAY, 'clerk', saveTracts, { tracts });
}

export interface Funds {
  readonly contracts: string;
  readonly easements: string;
  readonly reserveId: string;
}

const LEVELS = [
  ['GRP', '314', '0.9'],
  ['GRP', '801', '1'],
  ['GRP', '802', '1'],
  ['GRP', '810', '1'],
  ['CRP', 'CP2', '0.5'],
] as const;

/** The State adds two funds and hands them out, and the counties make them eligible and post their memos. */
export async function fundTheCounties(demo: DemoCenter, year: number): Promise<Funds> {
  const add = async (number: string): Promise<string> =>
    (await demo.run(CLAY, 'director', addFundCode, { program: 'GRP', number, year })).fund;
  const [contracts, easements] = [await add('5001'), await add('5002')];
  const { id: reserveId } = await demo.run(CLAY, 'director', saveReserve, { program: 'GRP', name: 'CS01' });
  await demo.run(CLAY, 'director', allocate, {
    fund: contracts,
    reference: 'CCC-357 no. 1 (sample)',
    allocation: '70000',
    reserves: [{ reserveId, amount: '20000' }],
    counties: [
      { county: CLAY, amount: '30000' },
      { county: CLOUD, amount: '20000' },
    ],
  });
  for (const [county, program] of [
    [CLAY, 'GRP'],
    [CLAY, 'CRP'],
    [CLOUD, 'GRP'],
  ] as const)
    await demo.run(county, 'clerk', setProgramEligibility, { program, isEligible: true });
  for (const [county, fund] of [
    [CLAY, contracts],
    [CLAY, easements],
    [CLOUD, contracts],
  ] as const)
    await demo.run(county, 'clerk', setFundEligibility, { fund, isEligible: true });
  for (const [program, code, level] of LEVELS)
    await demo.run(CLAY, 'clerk', setPracticeEligibility, {
      program,
      code,
      after: { isEligible: true, level },
    });
  await demo.run(CLAY, 'clerk', saveNrcsOffices, { after: { offices: [{ name: NRCS_OFFICE }] } });
  for (const county of [CLAY, CLOUD]) await postMemos(demo, county);
  return { contracts, easements, reserveId };
}

export async function postMemos(demo: DemoCenter, county: string): Promise<void> {
  for (const { id } of (await demo.ask(county, countyLedger, null)).memos)
    await demo.run(county, 'clerk', postMemo, { memoId: id });
}
