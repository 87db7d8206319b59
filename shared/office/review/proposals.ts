import type { BusinessDate, Timestamp } from '../../kernel/dates.ts';
import { deriveId } from '../../kernel/ids.ts';
import type { RecordLink } from '../../kernel/refusal.ts';
import type { Actor, Role } from '../../kernel/staff.ts';
import { defineTable } from '../../kernel/store/table.ts';

/** One thing that a change alters, in words. Empty text means that there is, or will be, nothing. */
export interface Difference {
  readonly label: string;
  readonly before: string;
  readonly after: string;
}

interface Person {
  readonly id: string;
  readonly name: string;
}

export interface Decision {
  readonly outcome: 'approved' | 'rejected' | 'withdrawn';
  readonly by: Person;
  readonly on: BusinessDate;
  readonly note: string;
}

/** A change to the rules that waits for a second person, or the record of what they decided. */
export interface Proposal {
  readonly id: string;
  /** The command that proposed it. */
  readonly kind: string;
  readonly title: string;
  readonly link: RecordLink;
  /** The proposer's office. */
  readonly county: string;
  readonly isNational: boolean;
  /** It reaches every county and its proposer is not of the State office, so its reviewer must be. */
  readonly needsStateOffice: boolean;
  readonly version: string;
  readonly proposedBy: Person;
  readonly proposedOn: BusinessDate;
  readonly recordedAt: Timestamp;
  readonly decision: Decision | null;
}

/** Kept apart, since an import's thousands of rows should not be read to list what waits. */
export interface ProposalContent extends Pick<Proposal, 'id' | 'county' | 'isNational'> {
  readonly input: unknown;
  readonly differences: readonly Difference[];
}

export const NATION = 'nation';

export const REVIEWING_ROLES: readonly Role[] = ['signer', 'director', 'state'];

type Reach = Pick<Proposal, 'county' | 'isNational'>;

/** Names what a reviewer was shown. Offline, the center may find other figures in force than their workstation did. */
export function versionOf(differences: readonly Difference[]): string {
  return deriveId(JSON.stringify(differences.map(({ label, before, after }) => [label, before, after])));
}

export function audienceOf({ county, isNational }: Reach): string {
  return isNational ? NATION : county;
}

const scope = ({ county, isNational }: Reach) => (isNational ? { national: true } : { counties: [county] });

export const proposals = defineTable<Proposal, 'waiting' | 'decided'>({
  name: 'proposals',
  key: (proposal) => proposal.id,
  indexes: {
    waiting: (proposal) => (proposal.decision ? [] : [audienceOf(proposal)]),
    decided: (proposal) => (proposal.decision ? [audienceOf(proposal)] : []),
  },
  scope,
});

export const proposalContents = defineTable<ProposalContent>({
  name: 'proposalContents',
  key: (content) => content.id,
  scope,
});

/** Why this person, working in this county, may not decide a proposal; null if they may. */
export function barToReview(
  proposal: Proposal,
  reviewer: Pick<Actor, 'id' | 'roles'>,
  county: string,
): string | null {
  if (reviewer.id === proposal.proposedBy.id)
    return 'You proposed this change, so someone else must review it.';
  if (proposal.isNational && reviewer.roles.includes('state')) return null;
  if (proposal.needsStateOffice)
    return 'This change reaches every county, so the State office must review it.';
  if (county !== proposal.county) return 'This change is for the office that proposed it to review.';
  return REVIEWING_ROLES.some((role) => reviewer.roles.includes(role))
    ? null
    : 'A signer, the director or the State office must review this change.';
}
