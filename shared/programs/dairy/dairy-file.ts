import { type Application, applications, type Case } from '../../applications/records.ts';
import { groupBy, sortBy } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Step } from '../../kernel/explanation.ts';
import { formatDate } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { loadParameters, type Parameters } from '../../kernel/parameters.ts';
import { type Refusal, refuse } from '../../kernel/refusal.ts';
import type { Contract } from './contract/contract.ts';
import { type Coverage, coverageOf, type Election } from './contract/coverage.ts';
import { type History, historyStepsIn, historyYearsFor } from './history/application.ts';
import type { Period } from './margin.ts';
import { type Operation, type OperationKey, operationKeyOf, operations } from './operations.ts';
import type { Repayment } from './repayment/application.ts';
import { CONTRACT_ID, HISTORY_ID, REPAYMENT_ID } from './terms.ts';

/** An operation with its applications of every year, oldest first. */
export interface DairyFile extends OperationKey {
  readonly operation: Operation | undefined;
  readonly histories: readonly Application<History>[];
  readonly contracts: readonly Application<Contract>[];
  readonly repayments: readonly Application<Repayment>[];
}

export interface Dairies {
  readonly parameters: Parameters;
  fileOf(key: OperationKey): DairyFile;
}

export type OnTract = Case<{ readonly tractNumber: string }>;

export function keyFor({ county, details }: OnTract): OperationKey {
  return { county, tractNumber: details.tractNumber };
}

function subjectOf({ county, tractNumber }: OperationKey): string {
  return keyOf('dairy', county, tractNumber);
}

/** What an application is indexed under, so that one read finds all of its operation's. */
export function subjectsOf(application: OnTract): string[] {
  return [subjectOf(keyFor(application))];
}

export async function loadDairies(view: View, keys: readonly OperationKey[]): Promise<Dairies> {
  const registered = await view.getMany(operations, keys.map(operationKeyOf));
  const found = await view.find(applications, 'subject', keys.map(subjectOf));
  const bySubject = groupBy(
    sortBy(found, ({ year }) => String(year)),
    ({ farmKeys }) => farmKeys[0],
  );
  function ofProgram<Details>(key: OperationKey, id: string): Application<Details>[] {
    return (bySubject.get(subjectOf(key)) ?? []).filter(
      ({ programId }) => programId === id,
    ) as Application<Details>[];
  }
  return {
    parameters: await loadParameters(view),
    fileOf: (key) => ({
      county: key.county,
      tractNumber: key.tractNumber,
      operation: registered.get(operationKeyOf(key)),
      histories: ofProgram(key, HISTORY_ID),
      contracts: ofProgram(key, CONTRACT_ID),
      repayments: ofProgram(key, REPAYMENT_ID),
    }),
  };
}

/** The approved version of each application that has one. */
export function inForce<Details>(found: readonly Application<Details>[]): Application<Details>[] {
  return found.flatMap((application) =>
    application.approved ? [{ ...application, details: application.approved.details }] : [],
  );
}

export function requireOperation({ operation, tractNumber }: DairyFile): Operation {
  return (
    operation ??
    refuse({
      field: ['tractNumber'],
      message: `No dairy is registered on tract ${tractNumber}.`,
      cure: 'Register it first.',
      link: { to: 'dairy-operations' },
    })
  );
}

/** Says so, if the period starts after the dairy's dissolution (MPP-09). */
export function dissolvedBefore({ operation }: DairyFile, year: number, { months }: Period): string | null {
  const dissolvedOn = operation?.dissolvedOn;
  return dissolvedOn && dissolvedOn < `${year}-${String(months[0]).padStart(2, '0')}-01`
    ? `The dairy was dissolved on ${formatDate(dissolvedOn)}, before this period`
    : null;
}

/** The latest approved history that rests on the year's history years. */
export function historyFor(file: DairyFile, year: number, parameters: Parameters): Case<History> | undefined {
  const firstOf = (of: number): number | undefined => historyYearsFor(of, parameters)[0];
  return inForce(file.histories).findLast(
    (history) => history.year <= year && firstOf(history.year) === firstOf(year),
  );
}

/** MPP-V7. */
function lackOfHistory({ tractNumber }: OperationKey, year: number): Refusal {
  return {
    field: ['tractNumber'],
    message: `Tract ${tractNumber} has no approved production history that holds for ${year}.`,
    cure: 'Have a CCC-781 signed and approved.',
    link: { to: 'dairy-operation', id: tractNumber },
  };
}

/** The last step is the pounds of history that count in the year. */
export function historyStepsFor(file: DairyFile, year: number, parameters: Parameters): Step[] {
  const history = historyFor(file, year, parameters) ?? refuse(lackOfHistory(file, year));
  const enrolledYears = inForce(file.contracts).map((contract) => contract.year);
  return historyStepsIn(history, year, enrolledYears, parameters);
}

export interface Cover extends Coverage {
  readonly history: Step;
}

/** From marketings to the pounds in each tier. */
export function coverFor(file: DairyFile, year: number, election: Election, parameters: Parameters): Cover {
  const steps = historyStepsFor(file, year, parameters);
  const history = present(steps.at(-1), 'the history');
  const coverage = coverageOf(history, election, year, parameters);
  return { history, tiers: coverage.tiers, steps: [...steps, ...coverage.steps] };
}
