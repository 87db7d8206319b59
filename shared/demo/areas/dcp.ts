import type { z } from 'zod';
import type { contractSchema } from '../../programs/dcp/contract.ts';
import type { CropName } from '../../programs/dcp/crops.ts';
import { saveDcpContracts } from '../../programs/dcp/program.ts';
import { priceTable, stateYieldTable } from '../../programs/dcp/tables.ts';
import { CODES, FIRST_YEAR } from '../../programs/dcp/terms.ts';
import { saveTransitionFarm } from '../../programs/dcp/transition/commands.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';
import { approve, sign } from '../steps/applications.ts';
import { addGrowers, type Grower, idOfGrower } from '../steps/growers.ts';
import { allot } from '../steps/payments.ts';
import { fillTable } from '../steps/rules.ts';

type Entered = z.input<typeof contractSchema>;

const year = 2011;

const BASIL: Grower = { firstName: 'Basil', name: 'Baseacre', farmNumber: '8101', years: [FIRST_YEAR, year] };
const REVA: Grower = { firstName: 'Reva', name: 'Revenue', farmNumber: '8102', years: [year] };
const TARA: Grower = { firstName: 'Tara', name: 'Targetprice', farmNumber: '8103', years: [year] };
const DIRK: Grower = { firstName: 'Dirk', name: 'Directly', farmNumber: '8104', years: [year] };

function sharesOf(grower: Grower): { producerId: string; share: string }[] {
  return [{ producerId: idOfGrower(grower), share: '1' }];
}

function contractOf(grower: Grower, crop: CropName, baseAcres: string, perAcre: string): Entered {
  const base = { crop, baseAcres, directYield: perAcre, cyclicalYield: perAcre, shares: sharesOf(grower) };
  return { farmNumber: grower.farmNumber, election: 'DCP', crops: [base] };
}

/** The prices and yields are samples, low enough that every kind of payment is due. */
export async function announceDcp(demo: DemoCenter): Promise<void> {
  const prices = [
    { crop: 'Corn' as const, market: '2.2', guarantee: '2.6' },
    { crop: 'Wheat' as const, market: '3.5', guarantee: '4.4' },
  ];
  await fillTable(demo, CLAY, priceTable, { year, rows: prices });
}

export async function showDcp(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(2);
  await addGrowers(demo, [BASIL, REVA, TARA, DIRK]);
  for (const code of [CODES.direct, CODES.counterCyclical, CODES.acre])
    await allot(demo, { [code]: '150000' });
  const past = { yield1: '45', yield2: '42', yield3: '40', yield4: '33', yield5: '32' };
  await fillTable(demo, CLAY, stateYieldTable, {
    year,
    rows: [{ crop: 'Wheat', ...past, actualYield: '35' }],
  });
  const planted = {
    crop: 'Wheat' as const,
    plantedAcres: '280',
    premium: '9.50',
    ...past,
    actualYield: '29',
  };
  const acre = { election: 'ACRE' as const, plantings: [{ ...planted, shares: sharesOf(REVA) }] };
  const { ids } = await demo.run(CLAY, 'clerk', saveDcpContracts, {
    applications: [
      { year: FIRST_YEAR, after: contractOf(BASIL, 'Corn', '200', '120') },
      { year, after: contractOf(BASIL, 'Corn', '200', '120') },
      { year, after: { ...contractOf(REVA, 'Wheat', '310', '38'), ...acre } },
      { year, after: contractOf(TARA, 'Wheat', '145.5', '41') },
    ],
  });
  await sign(demo, ids);
  await approve(demo, ids.slice(0, 3));
  const producerId = idOfGrower(BASIL);
  await demo.run(CLAY, 'clerk', saveTransitionFarm, {
    farmNumber: BASIL.farmNumber,
    after: {
      electedOn: '2002-11-04',
      signedIds: [producerId],
      payments: [{ producerId, crop: 'Corn', amount: '5324' }],
    },
  });
}
