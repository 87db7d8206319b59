import { acreageReports, sharersIn } from '../../farms/acreage/records.ts';
import { farms, producersOn } from '../../farms/records.ts';
import { groupBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Money } from '../../kernel/money.ts';
import { loadParameters, type Parameters } from '../../kernel/parameters.ts';
import { refuse } from '../../kernel/refusal.ts';
import type { ProgramReduction } from '../../payments/lines.ts';
import { type EligibilityProfile, USUAL_PROFILE } from '../../payments/programs.ts';
import { isJointOperation } from '../../producers/business-types.ts';
import { loadProducers } from '../../producers/names.ts';
import {
  type Eligibility,
  eligibility,
  memberIdsOf,
  ownerships,
  type Producer,
} from '../../producers/records.ts';
import { loadTable } from '../../tables/load-table.ts';
import type { Case } from '../records.ts';
import { hurricaneDates, type ProgramDates } from './dates.ts';
import { type Declaration, HURRICANE_YEAR, hurricaneCounties } from './declarations.ts';

/** The five flags of 1-TAP par. 300 G and 5-DAP par. 851 J. */
export const HURRICANE_PROFILE: EligibilityProfile = {
  ...USUAL_PROFILE,
  everyone: [],
  needsPersonDetermination: true,
  // Only a person whom BIA represents is paid under a temporary ID (1-TAP par. 347).
  typesWithoutTaxId: ['bia member'],
};

export type ApplicantCase = Case<{ readonly producerId: string }>;

/** What all three programs read about the storm and the applicant. */
export interface ApplicantFacts {
  readonly parameters: Parameters;
  readonly dates: ProgramDates;
  readonly declared: ReadonlyMap<string, readonly Declaration[]>;
  readonly producers: ReadonlyMap<string, Producer>;
  /** The applicants' and their members'. */
  readonly eligibility: ReadonlyMap<string, Eligibility>;
  /** Of an applicant that is a joint operation. */
  membersOf(producerId: string): string[];
  /** Each county and producer with a 2005 or 2006 farm. */
  readonly active: ReadonlySet<string>;
}

async function loadActive(view: View, producerIds: readonly string[]): Promise<Set<string>> {
  const onFarms = [
    ...(await view.find(farms, 'producer', producerIds)).map((farm) => ({ ...farm, ids: producersOn(farm) })),
    ...(await view.find(acreageReports, 'producer', producerIds)).map((one) => ({
      ...one,
      ids: sharersIn(one),
    })),
  ];
  return new Set(
    onFarms
      .filter(({ year }) => year === HURRICANE_YEAR || year === HURRICANE_YEAR + 1)
      .flatMap(({ county, ids }) => ids.map((id) => keyOf(county, id))),
  );
}

export async function loadApplicants(view: View, cases: readonly ApplicantCase[]): Promise<ApplicantFacts> {
  const place = { year: HURRICANE_YEAR };
  const ids = unique(cases.map(({ details }) => details.producerId));
  const dates = (await loadTable(view, hurricaneDates, [place])).rows(place);
  const declared = (await loadTable(view, hurricaneCounties, [place])).rows(place);
  const owned = await view.getMany(
    ownerships,
    ids.map((id) => keyOf(id, HURRICANE_YEAR)),
  );
  const membersOf = (id: string): string[] => {
    const ownership = owned.get(keyOf(id, HURRICANE_YEAR));
    return ownership && isJointOperation(ownership.businessType) ? memberIdsOf(ownership) : [];
  };
  return {
    membersOf,
    parameters: await loadParameters(view),
    dates: Object.fromEntries(dates.map(({ event, date }) => [event, date])),
    declared: groupBy(declared, ({ county }) => county),
    producers: await loadProducers(view, ids),
    eligibility: await view.getMany(
      eligibility,
      [...ids, ...ids.flatMap(membersOf)].map((id) => keyOf(id, HURRICANE_YEAR)),
    ),
    active: await loadActive(view, ids),
  };
}

/** 1-TAP par. 165 G; 5-DAP par. 803 D. */
export function requireActiveOnAFarm({ county, details }: ApplicantCase, facts: ApplicantFacts): void {
  if (facts.active.has(keyOf(county, details.producerId))) return;
  refuse({
    field: ['producerId'],
    message: `This producer is not on a ${HURRICANE_YEAR} or ${HURRICANE_YEAR + 1} farm in this county.`,
    cure: 'Record the farm first.',
    link: { to: 'farms', year: HURRICANE_YEAR },
  });
}

/** The county's farms that the applicant's or a member's landlord or tenant exemption does not cover: a 6-CP flag of B. */
function violatingFarmsOf({ county, details }: ApplicantCase, facts: ApplicantFacts): string[] {
  const listed = [details.producerId, ...facts.membersOf(details.producerId)].flatMap(
    (id) => facts.eligibility.get(keyOf(id, HURRICANE_YEAR))?.violatingFarms ?? [],
  );
  return unique(listed).flatMap((key) =>
    key.startsWith(`${county}/`) ? [key.slice(county.length + 1)] : [],
  );
}

/** Set when the office has found that the loss lies on none of these farms. */
export interface Cleared {
  readonly clearedFarms?: readonly string[];
}

export function unclearedFarmsOf(
  application: Case<{ readonly producerId: string } & Cleared>,
  facts: ApplicantFacts,
): string[] {
  const { clearedFarms = [] } = application.details;
  return violatingFarmsOf(application, facts).filter((number) => !clearedFarms.includes(number));
}

/** A flag of B needs a further determination before anything is paid (1-TAP par. 300 G; 5-DAP par. 851 J). */
export function violationHolds(
  application: Case<{ readonly producerId: string } & Cleared>,
  facts: ApplicantFacts,
  amount: Money,
): ProgramReduction[] {
  const numbers = unclearedFarmsOf(application, facts);
  const detail = `The landlord or tenant exemption does not cover farm ${numbers.join(', ')}. On the application, confirm that the loss lies elsewhere.`;
  return numbers.length > 0 ? [{ code: 'CONSERVATION', amount, detail }] : [];
}
