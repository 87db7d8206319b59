import { type Application, applications } from '../../applications/records.ts';
import { sameValue, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import type { Details } from './application.ts';
import { TOBACCO } from './parameters.ts';
import { FUNDS, type FundName, PROGRAM_ID } from './terms.ts';

/** 4-CFAP par. 21 D. */
export const SIGNATURE_TYPES = {
  'in person': 'In person',
  mail: 'Mailed',
  email: 'E-mailed or faxed',
  box: 'Box',
  onespan: 'OneSpan',
  online: 'Electronic, online',
} as const;

export const OUTCOMES = { approved: 'Approved', disapproved: 'Disapproved' } as const;

export const METHODS = {
  single: 'Signed on the form',
  bulk: 'Signed on the form, keyed in bulk',
  electronic: 'Electronic',
} as const;

export interface Determination {
  readonly outcome: keyof typeof OUTCOMES;
  readonly on: BusinessDate;
  readonly method: keyof typeof METHODS;
  readonly by: string;
}

export type Determinations = Readonly<Partial<Record<FundName, Determination>>>;

/** An approval that was taken off, by hand or by a change of figures (4-CFAP par. 71 B). */
export interface Removal {
  readonly fund: FundName;
  readonly approvedOn: BusinessDate;
  readonly on: BusinessDate;
  readonly by: string;
  readonly why: string;
}

/** These are kept beside the details, since recording them makes no new version for anyone to sign. */
export interface Filed extends Application<Details> {
  readonly signatureType?: keyof typeof SIGNATURE_TYPES;
  readonly determinations?: Determinations;
  readonly removals?: readonly Removal[];
  /** It outlasts the state, so that a reinstatement can be refused. */
  readonly isCanceled?: true;
  /** Until the center has the decision, its obligation is pending. */
  readonly isDecidedAtCenter?: boolean;
  /** The eligible acres when it was entered, to tell whether they change before they are accepted. */
  readonly acresAtEntry?: string;
}

export function isCfap(application: Application | undefined): application is Filed {
  return application?.programId === PROGRAM_ID;
}

/** The applications of these producers that are not canceled, in any county (CFAP-V1). */
export async function liveApplicationsOf(view: View, producerIds: readonly string[]): Promise<Filed[]> {
  const found = await view.find(applications, 'subject', unique(producerIds));
  return found.filter(isCfap).filter(({ state }) => state !== 'canceled');
}

/** All that a fund's payment rests on, or null if the application asks nothing of it (CFAP-11). */
function figuresFor(fund: FundName, details: Details): unknown {
  const { milkPounds, dissolvedOn, poultry, livestock, crops = [], memberIds, overrides } = details;
  const isOwn = (commodity: string): boolean => (commodity === TOBACCO) === (fund === 'CARES');
  const sales = details.sales.filter(({ commodity }) => isOwn(commodity));
  const figures = Object.fromEntries(
    Object.entries(overrides?.figures ?? {}).filter(([commodity]) => isOwn(commodity)),
  );
  if (fund === 'CARES') return sales.length > 0 ? [sales, figures, memberIds] : null;
  const isEmpty =
    milkPounds === null && [poultry, livestock, sales, crops].every((list) => list.length === 0);
  return isEmpty
    ? null
    : [
        milkPounds,
        dissolvedOn,
        overrides?.dissolvedOn ?? null,
        poultry,
        livestock,
        sales,
        crops,
        figures,
        memberIds,
      ];
}

export function fundsOf(details: Details): FundName[] {
  return FUNDS.filter((fund) => figuresFor(fund, details) !== null);
}

export function fundsChanged(before: Details, after: Details): FundName[] {
  return FUNDS.filter((fund) => !sameValue(figuresFor(fund, before), figuresFor(fund, after)));
}

export function fundsDecided(
  { determinations }: Pick<Filed, 'determinations'>,
  outcome: Determination['outcome'],
): FundName[] {
  return FUNDS.filter((fund) => determinations?.[fund]?.outcome === outcome);
}
