import type { EnrolledCrop } from '../../programs/arc-plc/contract.ts';
import type { Random } from '../random.ts';
import { CLAY, CLOUD } from '../setting.ts';
import type { DemoProducer } from '../steps/producers.ts';

const USUAL_YIELDS: Readonly<Record<string, number>> = {
  Corn: 120,
  Soybeans: 38,
  'Grain Sorghum': 95,
  Wheat: 46,
  Oats: 50,
};

/** How far a farm's contract has got. */
export const STAGES = ['entered', 'signed by producers', 'approved', 'certified', 'paid'] as const;

export type Stage = (typeof STAGES)[number];

export interface DemoFarm {
  readonly county: string;
  readonly number: string;
  readonly operatorId: string;
  readonly crops: readonly EnrolledCrop[];
  readonly stage: Stage;
  readonly isReported: boolean;
}

function crop(
  name: string,
  baseAcres: number,
  producerId: string,
  more: Partial<EnrolledCrop> = {},
): EnrolledCrop {
  const plcYield = String(USUAL_YIELDS[name]);
  return {
    crop: name,
    baseAcres: String(baseAcres),
    plcYield,
    election: 'ARC-CO',
    irrigatedShare: '0',
    shares: [{ producerId, share: '1' }],
    ...more,
  };
}

function farm(
  number: number,
  operatorId: string,
  stage: Stage,
  bases: Record<string, number>,
  county = CLAY,
): DemoFarm {
  const crops = Object.entries(bases).map(([name, acres]) => crop(name, acres, operatorId));
  return { county, number: String(number), operatorId, crops, stage, isReported: true };
}

export const FEATURED_FARMS: readonly DemoFarm[] = [
  farm(101, 'partnership', 'approved', { Corn: 1400, Soybeans: 620 }),
  farm(102, 'max', 'paid', { Corn: 1900 }, CLOUD),
  farm(103, 'max', 'approved', { Corn: 1250 }),
  farm(104, 'otto', 'paid', { Corn: 320 }),
  farm(105, 'debbie', 'paid', { Soybeans: 410 }),
  farm(106, 'pat', 'paid', { Corn: 880, 'Grain Sorghum': 240 }),
  farm(107, 'junior', 'certified', { Soybeans: 80 }),
  farm(108, 'renter', 'approved', { Corn: 260 }),
  farm(109, 'tiny', 'approved', { Corn: 8 }),
  farm(110, 'ann', 'approved', { Oats: 60, 'Grain Sorghum': 150 }),
];

function inventCrops(operatorId: string, random: Random): EnrolledCrop[] {
  const grown = ['Corn', 'Soybeans', 'Grain Sorghum', 'Wheat'].filter(
    (_, position) => position === 0 || random.chance(0.45),
  );
  return grown.map((name) =>
    crop(name, random.between(20, 260), operatorId, {
      election: name === 'Wheat' && random.chance(0.6) ? 'PLC' : 'ARC-CO',
      irrigatedShare: name === 'Corn' && random.chance(0.15) ? '0.35' : '0',
      plcYield: String((USUAL_YIELDS[name] ?? 0) + random.between(-6, 12)),
    }),
  );
}

export function inventFarms(operators: readonly DemoProducer[], random: Random): DemoFarm[] {
  const likelyStages = STAGES.flatMap((stage, position) =>
    Array<Stage>([1, 1, 3, 2, 11][position] ?? 0).fill(stage),
  );
  return operators
    .filter(() => random.chance(0.8))
    .map(({ id, counties: [county = CLAY] }, position) => ({
      county,
      number: String(1000 + position * 7 + random.between(0, 6)),
      operatorId: id,
      crops: inventCrops(id, random),
      stage: random.pick(likelyStages),
      isReported: !random.chance(0.02),
    }));
}
