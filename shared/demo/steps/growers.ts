import { saveFarms } from '../../farms/save-farm.ts';
import type { FarmerCategory } from '../../producers/eligibility-checks.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';
import { addCast, demoIdOf, person } from './producers.ts';

/** A Clay County producer who owns and operates one farm, with papers in order for these years. */
export interface Grower {
  readonly firstName: string;
  readonly name: string;
  readonly farmNumber: string;
  readonly years: readonly number[];
  readonly categories?: readonly FarmerCategory[];
}

export function idOfGrower({ farmNumber }: Grower): string {
  return demoIdOf(`grower-${farmNumber}`);
}

export async function addGrowers(demo: DemoCenter, growers: readonly Grower[]): Promise<void> {
  const cast = growers.map(({ farmNumber, firstName, name, years, categories = [] }) =>
    person(`grower-${farmNumber}`, firstName, name, { years, paperwork: { categories: [...categories] } }),
  );
  await addCast(demo, cast, { firstPosition: Number(growers[0]?.farmNumber) });
  const inYears = growers.flatMap((grower) =>
    grower.years.map((year) => ({ ...grower, year, id: idOfGrower(grower) })),
  );
  const land = { physicalCounty: CLAY, farmlandAcres: '800', croplandAcres: '720' };
  const farms = inYears.map(({ id, year, farmNumber: number }) => ({
    year,
    number,
    after: { ...land, operatorId: id, ownerIds: [id], acreageReportedOn: `${year}-07-14` },
  }));
  await demo.run(CLAY, 'clerk', saveFarms, { farms });
}
