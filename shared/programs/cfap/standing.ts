import { loadApplications, versionOf } from '../../applications/records.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { type Money, sum, toMoney, totalOf } from '../../kernel/money.ts';
import { refusalText } from '../../kernel/refusal.ts';
import { type Line, lines } from '../../payments/lines.ts';
import type { ReasonCode } from '../../payments/reasons.ts';
import { namerOf } from '../../producers/names.ts';
import type { Details } from './application.ts';
import { earningsFor } from './calculate.ts';
import { type Facts, isSuspended, loadFacts } from './facts.ts';
import type { Earning } from './items.ts';
import { type Determination, type Filed, fundsOf } from './records.ts';
import { type FundName, PROGRAM_ID, PROGRAM_OF_FUND, YEAR } from './terms.ts';

/** 4-CFAP par. 13 C. */
export type Status =
  'Initiated' | 'Enrolled' | 'Suspended' | 'Pending Obligation' | 'Approved' | 'Disapproved' | 'Canceled';

export interface Obligation {
  readonly status: 'Pending' | 'Approved' | 'Failed' | 'Rejected';
  /** What is paid, or set aside for when paperwork is cured. */
  readonly amount: Money;
  readonly reason: string;
}

export interface FundStanding {
  readonly fund: FundName;
  readonly gross: Money;
  readonly determination: Determination | null;
  readonly obligation: Obligation | null;
}

/** An application as the lists and reports show it. */
export interface Standing {
  readonly application: Filed;
  readonly version: string;
  readonly name: string;
  readonly status: Status;
  readonly earnings: readonly Earning[];
  readonly funds: readonly FundStanding[];
}

/** The books cannot take an obligation for a payee with one of these faults. */
const REJECTING: readonly ReasonCode[] = ['TIN', 'BUSINESS_TYPE', 'NOT_LINKED'];

/** It is read from the payment process, which obligates at approval and retries what fails (CFAP-C13). */
function obligationOf(application: Filed, own: readonly Line[]): Obligation {
  const amount = toMoney(sum(own.flatMap(({ earned, obligation }) => [earned, obligation?.amount ?? '0'])));
  const problem = own.find(({ state }) => state === 'error')?.problem;
  const fault = own.flatMap(({ reductions, payeeId }) =>
    reductions.filter(({ code, producerId }) => producerId === payeeId && REJECTING.includes(code)),
  )[0];
  if (!application.isDecidedAtCenter)
    return { status: 'Pending', amount, reason: 'The center does not have it yet.' };
  if (problem || fault)
    return { status: 'Rejected', amount, reason: problem ? refusalText(problem) : (fault?.detail ?? '') };
  if (own.some(({ state }) => state === 'no funds'))
    return {
      status: 'Failed',
      amount,
      reason: 'There are not enough funds. It is tried again each day, and when funds arrive.',
    };
  return { status: 'Approved', amount, reason: '' };
}

function statusOf(application: Filed, facts: Facts): Status {
  if (isSuspended(application, facts)) return 'Suspended';
  const { state, isDecidedAtCenter } = application;
  if (state === 'approved') return isDecidedAtCenter ? 'Approved' : 'Pending Obligation';
  return (
    { draft: 'Initiated', signed: 'Enrolled', disapproved: 'Disapproved', canceled: 'Canceled' } as const
  )[state];
}

export async function loadStandings(
  view: View,
  found: readonly Filed[],
): Promise<{ standings: Standing[]; facts: Facts }> {
  const facts = await loadFacts(view, found);
  const posted = await view.getMany(
    lines,
    found.flatMap(({ lineIds }) => lineIds),
  );
  const nameOf = namerOf(facts.files.producers);
  const standings = found.map((application): Standing => {
    const { details, determinations, approved, lineIds } = application;
    const earnings = earningsFor(details, facts);
    const funds = fundsOf(details).map((fund): FundStanding => {
      const determination = determinations?.[fund] ?? null;
      const own = lineIds
        .flatMap((id) => posted.get(id) ?? [])
        .filter((line) => line.program === PROGRAM_OF_FUND[fund] && line.approvedOn);
      const isObligated = approved && determination?.outcome === 'approved' && own.length > 0;
      return {
        fund,
        gross: totalOf(earnings.filter((one) => one.fund === fund)),
        determination,
        obligation: isObligated ? obligationOf(application, own) : null,
      };
    });
    return {
      application,
      version: versionOf(application),
      name: nameOf(details.producerId),
      status: statusOf(application, facts),
      earnings,
      funds,
    };
  });
  return { standings, facts };
}

export function countyApplications(view: View): Promise<Filed[]> {
  return loadApplications<Details>(view, PROGRAM_ID, YEAR);
}
