import { type ApplicantFacts, loadApplicants } from '../../applications/hurricanes/applicants.ts';
import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { type Application, type Case, loadApplications } from '../../applications/records.ts';
import { sameValue } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Step } from '../../kernel/explanation.ts';
import { keyOf } from '../../kernel/ids.ts';
import { decimal } from '../../kernel/money.ts';
import { stateCodeOf, stateOf } from '../../office/states.ts';
import { lines } from '../../payments/lines.ts';
import { isJointOperation } from '../../producers/business-types.ts';
import { ownerships } from '../../producers/records.ts';
import { type Loaded, loadTable, rowStep } from '../../tables/load-table.ts';
import type { Stand, TapDetails } from './application.ts';
import { FIGURES } from './parameters.ts';
import type { PracticeCode } from './practices.ts';
import { mortalityRates, NATIONAL, practiceRates } from './tables.ts';
import { MEMBERS_YEAR, PROGRAM_ID } from './terms.ts';

export type TapCase = Case<TapDetails>;

export interface Facts extends ApplicantFacts {
  readonly rates: Loaded<typeof practiceRates>;
  readonly mortality: Loaded<typeof mortalityRates>;
  /** The applicants who have earned a Tree Indemnity payment. */
  readonly paidByTip: ReadonlySet<string>;
  /** The joint operations whose 2006 members or shares are not those of 2005. */
  readonly withNewMembers: ReadonlySet<string>;
}

async function loadWithNewMembers(view: View, producerIds: readonly string[]): Promise<Set<string>> {
  const keys = producerIds.flatMap((id) => [keyOf(id, HURRICANE_YEAR), keyOf(id, MEMBERS_YEAR)]);
  const onFile = await view.getMany(ownerships, keys);
  const sharesIn = (id: string, year: number): string[] | undefined =>
    onFile
      .get(keyOf(id, year))
      ?.members.map(({ producerId, share }) => keyOf(producerId, share))
      .sort();
  const changed = [...onFile.values()].filter(
    ({ parentId, year, businessType }) =>
      isJointOperation(businessType) &&
      !sameValue(sharesIn(parentId, year), sharesIn(parentId, HURRICANE_YEAR)),
  );
  return new Set(changed.map(({ parentId }) => parentId));
}

export async function loadFacts(view: View, cases: readonly TapCase[]): Promise<Facts> {
  const applicants = await loadApplicants(view, cases);
  const theirLines = await view.find(lines, 'payee', [...applicants.producers.keys()]);
  const fromTip = theirLines.filter(
    ({ county, program, earned }) => county === view.county && program === 'TIP' && decimal(earned).gt(0),
  );
  return {
    ...applicants,
    rates: await loadTable(view, practiceRates, cases),
    mortality: await loadTable(view, mortalityRates, cases),
    withNewMembers: await loadWithNewMembers(view, [...applicants.producers.keys()]),
    paidByTip: new Set(fromTip.map(({ payeeId }) => payeeId)),
  };
}

/** The State's rate if it has set one, and otherwise the national maximum (1-TAP par. 301 A). */
export function rateOf(tap: TapCase, code: PracticeCode, { rates }: Facts): Step {
  const own = rates.find(tap, { state: stateCodeOf(tap.county), code });
  const row = own ?? rates.require(tap, { state: NATIONAL, code });
  return rowStep(
    `${own ? stateOf(tap.county) : 'National'} rate for practice ${code}`,
    row.rate,
    'dollars',
    row,
  );
}

export function mortalityOf(tap: TapCase, { kind }: Stand, { mortality, parameters }: Facts): Step {
  const row = mortality.find(tap, { state: stateCodeOf(tap.county), kind });
  return row
    ? rowStep(`${stateOf(tap.county)} normal mortality`, row.mortality, 'percent', row)
    : parameters.step(FIGURES.normalMortality, tap.year);
}

export function loadTapApplications(view: View, county?: string): Promise<Application<TapDetails>[]> {
  return loadApplications(view, PROGRAM_ID, HURRICANE_YEAR, county);
}
