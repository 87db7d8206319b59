import type { Event, View, Work } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { deriveId, keyOf, prefixOf } from '../kernel/ids.ts';
import { defineTable } from '../kernel/store/table.ts';

export const APPLICATION_STATES = {
  draft: 'Needs signatures',
  signed: 'Ready to approve',
  approved: 'Approved',
  disapproved: 'Disapproved',
  canceled: 'Canceled',
} as const;

export type ApplicationState = keyof typeof APPLICATION_STATES;

/** What a program calculates from. */
export interface Case<Details = unknown> {
  readonly county: string;
  readonly year: number;
  readonly details: Details;
  /** Given to `calculate`: when this version was approved, or today for an estimate. */
  readonly approvedOn?: BusinessDate;
}

export interface Application<Details = unknown> extends Case<Details> {
  readonly id: string;
  readonly programId: string;
  readonly reference: string;
  readonly state: ApplicationState;
  /** Every county that follows one of its producers holds it too. */
  readonly isNationwide?: boolean;
  readonly participantIds: readonly string[];
  readonly signatures: readonly { readonly producerId: string; readonly on: BusinessDate }[];
  /** The version that is paid. An edit leaves it in force until the committee approves the new one. */
  readonly approved: {
    readonly details: Details;
    readonly participantIds: readonly string[];
    readonly on: BusinessDate;
    readonly by: string;
  } | null;
  /** The farms it reads, by row key. */
  readonly farmKeys: readonly string[];
  /** Every payment line it has ever had. */
  readonly lineIds: readonly string[];
  readonly history: readonly { readonly on: BusinessDate; readonly by: string; readonly what: string }[];
}

export function applicationIdOf(
  key: Pick<Application, 'county' | 'year' | 'programId' | 'reference'>,
): string {
  return keyOf(key.county, key.year, key.programId, key.reference);
}

/** Names one version of the details, so that nobody signs or approves a version they did not see. */
export function versionOf({ details }: Case): string {
  return deriveId(JSON.stringify(details));
}

/** It waits for a signature or a decision. */
export function isOpen({ state }: Pick<Application, 'state'>): boolean {
  return state === 'draft' || state === 'signed';
}

export function hasEnded({ state }: Pick<Application, 'state'>): boolean {
  return state === 'canceled' || state === 'disapproved';
}

export function everyoneOn({ participantIds, approved }: Application): string[] {
  return [...participantIds, ...(approved?.participantIds ?? [])];
}

export const applications = defineTable<Application, 'subject' | 'open'>({
  name: 'applications',
  key: (application) => application.id,
  indexes: {
    subject: (application) => [...everyoneOn(application), ...application.farmKeys],
    open: (application) => (isOpen(application) ? [application.county] : []),
  },
  scope: (application) => ({
    counties: [application.county],
    brings: everyoneOn(application),
    ...(application.isNationwide && { about: everyoneOn(application) }),
  }),
});

/** One program's applications of a year, in the user's county unless another is named. */
export function loadApplications<Details>(
  view: View,
  programId: string,
  year: number,
  county = view.county,
): Promise<Application<Details>[]> {
  return view.scan(applications, { prefix: prefixOf(county, year, programId) }) as Promise<
    Application<Details>[]
  >;
}

/** Applications whose gross amounts must be worked out again. */
export const applicationsStale: Event<{ readonly ids: readonly string[]; readonly trigger: string }> = {
  name: 'applicationsStale',
};

export interface ApplicationChange {
  readonly before: Application | undefined;
  readonly after: Application;
}

/** An application was entered, changed, signed or decided. A program listens to bill a fee or tell a county. */
export const applicationChanged: Event<ApplicationChange> = { name: 'applicationChanged' };

/** Stores a step in an application's life, and tells the programs. */
export function storeChange(work: Work, change: ApplicationChange): void {
  if (change.before === change.after) return;
  work.put(applications, change.after);
  work.emit(applicationChanged, change);
}

export function withEntry<Details>(
  work: Work,
  application: Application<Details>,
  what: string,
): Application<Details> {
  return { ...application, history: [...application.history, { on: work.today, by: work.actor.name, what }] };
}
