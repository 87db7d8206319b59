import { deriveId } from '../../kernel/ids.ts';
import type { BusinessType } from '../../producers/business-types.ts';
import { ALL_IN_ORDER, type EligibilityFields } from '../../producers/eligibility-checks.ts';
import { saveEligibility } from '../../producers/save-eligibility.ts';
import { saveOwnership } from '../../producers/save-ownership.ts';
import { addProducers } from '../../producers/save-producer.ts';
import type { DemoCenter } from '../demo-center.ts';
import { type Random, seededRandom } from '../random.ts';
import { CLAY, COUNTIES, DEMO_YEAR } from '../setting.ts';

const LAST_PERSON_YEAR = 2008;

export const PLACES = 'Makebelieve Notreal Pretend Storybook Tall-Tale Daydream Imaginary Fable'.split(' ');

const TOWNS = ['Sampleton', 'Example Springs', 'Demo Center'];

export interface DemoProducer {
  /** A nickname, from which `demoIdOf` gives the stored id. */
  readonly id: string;
  readonly businessType: BusinessType;
  readonly name: string;
  readonly firstName?: string;
  readonly counties: readonly string[];
  readonly members?: readonly (readonly [id: string, share: string])[];
  /** How the file differs from one that is all in order. Null is no eligibility record at all. */
  readonly paperwork?: Partial<EligibilityFields> | null;
  readonly birthDate?: string;
  readonly guardianId?: string;
  readonly citizenship?: 'citizen';
  /** Where a case turns on the number. Otherwise it follows from their position. */
  readonly taxId?: string;
  /** The program years that they have files for, if not the cast's. */
  readonly years?: readonly number[];
}

export function demoIdOf(nickname: string): string {
  return deriveId('demo', nickname);
}

export function person(
  id: string,
  firstName: string,
  name: string,
  more: Partial<DemoProducer> = {},
): DemoProducer {
  return { id, businessType: 'individual', name, firstName, counties: [CLAY], ...more };
}

export function entity(
  id: string,
  businessType: BusinessType,
  name: string,
  members?: DemoProducer['members'],
): DemoProducer {
  return { id, businessType, name, counties: [CLAY], members };
}

/** Tax IDs and ZIP codes that start with 000 are never issued. */
function detailsOf(position: number, random: Random) {
  return {
    taxId: String(100_000 + position * 37).padStart(9, '0'),
    street: `${random.between(100, 2900)} ${random.pick(PLACES)} Road`,
    city: random.pick(TOWNS),
    state: 'KS',
    zip: `0002${position % 3}`,
    phone: `785-555-01${String(position % 100).padStart(2, '0')}`,
  };
}

interface Casting {
  /** Tax IDs follow from it, so no two casts may overlap. */
  readonly firstPosition: number;
  readonly years?: readonly number[];
  readonly random?: Random;
}

/** Adds producers, and has the first county of each record their eligibility and members. */
export async function addCast(
  demo: DemoCenter,
  cast: readonly DemoProducer[],
  { firstPosition, years = [DEMO_YEAR], random = seededRandom(firstPosition) }: Casting,
): Promise<void> {
  const producers = cast.map(({ id, guardianId, counties, members, paperwork, years, ...given }, place) => ({
    ...detailsOf(firstPosition + place, random),
    ...given,
    id: demoIdOf(id),
    guardianId: guardianId ? demoIdOf(guardianId) : null,
    counties: [...counties],
  }));
  await demo.run(CLAY, 'clerk', addProducers, { producers });
  for (const { county } of COUNTIES) {
    const files = cast
      .filter(({ counties }) => counties[0] === county)
      .flatMap((producer) => (producer.years ?? years).map((year) => ({ ...producer, year })));
    await recordEligibility(demo, county, files);
    await recordMembers(demo, county, files);
  }
}

type YearFile = DemoProducer & { readonly year: number };

async function recordEligibility(
  demo: DemoCenter,
  county: string,
  files: readonly YearFile[],
): Promise<void> {
  const records = files
    .filter(({ paperwork }) => paperwork !== null)
    .map(({ id, year, paperwork }) => ({
      producerId: demoIdOf(id),
      year,
      after: { ...ALL_IN_ORDER, ...(year <= LAST_PERSON_YEAR && { person: 'Yes' }), ...paperwork } as object,
    }));
  if (records.length > 0) await demo.run(county, 'clerk', saveEligibility, { records });
}

async function recordMembers(demo: DemoCenter, county: string, files: readonly YearFile[]): Promise<void> {
  const records = files.flatMap(({ id, year, members = [] }) => {
    const flags = year <= LAST_PERSON_YEAR && { permitted: 'Y' };
    const listed = members.map(([member, share]) => ({ producerId: demoIdOf(member), share, ...flags }));
    return listed.length > 0 ? [{ parentId: demoIdOf(id), year, after: { members: listed } }] : [];
  });
  if (records.length > 0) await demo.run(county, 'clerk', saveOwnership, { records });
}
