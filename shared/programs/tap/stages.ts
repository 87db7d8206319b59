import { APPLICATION_STATES, type Application, hasEnded } from '../../applications/records.ts';
import { sameValue } from '../../kernel/collections.ts';
import type { TapDetails } from './application.ts';
import { hasCompleteChecklist } from './checklist-items.ts';

export const STAGES = {
  signature: APPLICATION_STATES.draft,
  visit: 'Needs Part C',
  approval: APPLICATION_STATES.signed,
  work: 'Waiting for the work',
  completion: 'Part D to approve',
  checklist: 'Needs checklist',
  done: 'Complete',
  ended: 'Ended',
} as const;

export type Stage = keyof typeof STAGES;

/** What an application waits for next. */
export function stageOf({ state, details }: Application<TapDetails>): Stage {
  if (hasEnded({ state })) return 'ended';
  if (state === 'draft') return 'signature';
  if (state === 'signed') return details.findings ? 'approval' : 'visit';
  if (!details.completion) return 'work';
  if (awaitsApproval(details)) return 'completion';
  return hasCompleteChecklist(details) ? 'done' : 'checklist';
}

export function awaitsApproval({ completion, approvedCompletion }: TapDetails): boolean {
  return completion !== undefined && !sameValue(completion, approvedCompletion?.completion);
}

/** The stages that the common statuses would hide. */
export function statusOf(application: Application<TapDetails>): string | undefined {
  const stage = stageOf(application);
  return ['visit', 'work', 'completion', 'checklist'].includes(stage) ? STAGES[stage] : undefined;
}
