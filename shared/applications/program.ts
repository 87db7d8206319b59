import type { z } from 'zod';
import { groupBy } from '../kernel/collections.ts';
import type { Slot, View, Work } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import type { Field } from '../kernel/fields.ts';
import { present } from '../kernel/invariant.ts';
import type { Refusal } from '../kernel/refusal.ts';
import type { Claim, GrossLine, LineKey } from '../payments/lines.ts';
import type { Section } from '../reports/grid.ts';
import type { Application, Case } from './records.ts';

export type LifeStep = 'sign' | 'approve' | 'disapprove' | 'cancel' | 'reinstate';

export type CalculatedLine = Pick<LineKey, 'program' | 'payeeId' | 'commodity'> & Claim;

/** What the screens need to list a program's applications and draw its form. */
export interface ApplicationForm {
  readonly id: string;
  readonly name: string;
  /** What the office calls one: "contract", "application". */
  readonly noun: string;
  readonly formNumber: string;
  /** What it pays for, in one line. */
  readonly summary?: string;
  /** The program whose screens it is reached from, if it is not listed as a program of its own. */
  readonly partOf?: string;
  /** How many of its first fields name an application, and so are fixed once it is saved. Usually one. */
  readonly keyFields?: number;
  /** The programs it pays under. Each must have terms for an application's year. */
  readonly programCodes: readonly string[];
  readonly fields: readonly Field[];
}

/** A form or letter of a program's own. */
export interface ApplicationPrintout<Details = unknown> {
  readonly id: string;
  readonly title: string;
  isOffered?(application: Application<Details>): boolean;
  sections(view: View, application: Application<Details>): Promise<Section[]>;
}

/** All that a program must supply. The life cycle, lists, estimate and payment come from this folder. */
export interface ApplicationProgram<Details = unknown, Facts = unknown> extends ApplicationForm {
  /** Narrows `programCodes`, where they depend on the year or the election. */
  programCodesOf?(application: Case<Details>): readonly string[];
  readonly printouts?: readonly ApplicationPrintout<Details>[];
  readonly details: z.ZodType<Details>;
  /** Unique in a county and year, such as "Farm 101". */
  referenceOf(details: Details): string;
  /** What it is for, shown after a reference that says too little, such as a form's number. It may change. */
  subjectOf?(details: Details): string;
  /** What makes one unique, where the reference alone does not. It may hold producers' ids, and is never shown. */
  keyOf?(details: Details): string;
  /** For an import, by `idFor`, where details alone do not give the id. Its save command must keep what a file cannot carry. */
  findOnFile?(view: View, cases: readonly Case<Details>[]): Promise<Map<string, Application<Details>>>;
  /** Any county of the producer's may see it and take signatures. */
  readonly isNationwide?: boolean;
  /** Who must sign. */
  participantsOf(details: Details): string[];
  farmKeysOf(application: Case<Details>): string[];
  /** Reads in bulk what `check` and `calculate` need. */
  load(view: View, applications: readonly Case<Details>[]): Promise<Facts>;
  /** Refuses details that cannot be saved. */
  check(application: Case<Details>, facts: Facts): void;
  /** Refuses a signature of this date. */
  checkSignature?(application: Application<Details>, facts: Facts, on: BusinessDate): void;
  /** Refuses an approval of this date. */
  checkApproval?(application: Application<Details>, facts: Facts, on: BusinessDate): void;
  /** Sees each step once it is taken, and may refuse it or add to it. */
  onStep?(step: LifeStep, moved: Application<Details>, work: Work): Application<Details>;
  /** Its status in the program's own words, where the common ones would mislead. */
  statusOf?(application: Application<Details>, facts: Facts): string | undefined;
  /** What the office should know, though it stops nothing. */
  warningsOf?(application: Application<Details>, facts: Facts): Refusal[];
  /** Pure: the gross of each line, with its explanation. */
  calculate(application: Case<Details>, facts: Facts): CalculatedLine[];
}

export const applicationProgramSlot: Slot<ApplicationProgram> = { name: 'applicationPrograms' };

export function programOf(view: View, programId: string): ApplicationProgram {
  const program = view.catalog.itemsIn(applicationProgramSlot).find(({ id }) => id === programId);
  return present(program, `the program ${programId}`);
}

export function programCodesOf(program: ApplicationProgram, application: Case): readonly string[] {
  return program.programCodesOf?.(application) ?? program.programCodes;
}

/** Each program's facts for these applications, by the program's id, with one bulk load for each. */
export async function loadFacts(
  view: View,
  cases: readonly (Case & { programId: string })[],
): Promise<Map<string, unknown>> {
  const facts = new Map<string, unknown>();
  for (const [programId, own] of groupBy(cases, (one) => one.programId))
    facts.set(programId, await programOf(view, programId).load(view, own));
  return facts;
}

export interface Version {
  readonly application: Application;
  readonly details: unknown;
  readonly approvedOn: BusinessDate;
}

function caseOf({ application, details, approvedOn }: Version): Application {
  return { ...application, details, approvedOn };
}

export function linesOf(version: Version, program: ApplicationProgram, facts: unknown): GrossLine[] {
  const { id, county, year, reference } = version.application;
  const shared = {
    county,
    year,
    reference,
    approvedOn: version.approvedOn,
    source: { to: 'application', id },
  };
  return program.calculate(caseOf(version), facts).map((line) => ({ ...line, ...shared }));
}

/** The gross lines of these versions, in their order. */
export async function grossLinesOf(view: View, versions: readonly Version[]): Promise<GrossLine[][]> {
  const facts = await loadFacts(view, versions.map(caseOf));
  return versions.map((version) => {
    const { programId } = version.application;
    return linesOf(version, programOf(view, programId), facts.get(programId));
  });
}

/** The version that is paid, if there is one. */
export function asApproved(application: Application): Version[] {
  const { approved } = application;
  return approved ? [{ application, details: approved.details, approvedOn: approved.on }] : [];
}

/** The version on the form, as if it were approved today. */
export function asProposed(view: View, application: Application): Version {
  return { application, details: application.details, approvedOn: application.approved?.on ?? view.today };
}
