import { z } from 'zod';
import { requireNotFuture } from '../../../finance/inputs.ts';
import { keysOf, sameValue } from '../../../kernel/collections.ts';
import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { atField, attempt, refuse } from '../../../kernel/refusal.ts';
import { businessDate, listOf, oneOf, recordId, year } from '../../../kernel/schemas.ts';
import { loadCountyCrops } from '../crops.ts';
import { refreshApplications } from '../refresh.ts';
import { missingUnit, requireNoInterestIn, unitKeyOf, units } from '../units.ts';
import {
  DECISIONS,
  hasEligibleCause,
  type Notice,
  type NoticeContents,
  noticeContents,
  notices,
  unitKeyOfNotice,
  versionOfNotice,
} from './records.ts';

function requireOwn(work: Work, notice: Notice | undefined): Notice {
  return notice?.county === work.county
    ? notice
    : refuse({ message: 'This county has no such notice of loss.' });
}

function checkDates(work: Work, notice: NoticeContents): void {
  requireNotFuture(work, notice.filedOn, 'filedOn');
  if (notice.filedOn < notice.disasterOn)
    refuse({ field: ['filedOn'], message: 'This is before the disaster.' });
  for (const field of ['apparentOn', 'reportedOn'] as const) {
    const on = notice[field];
    if (on && (on < notice.disasterOn || on > notice.filedOn))
      refuse({ field: [field], message: 'This must fall between the disaster and the filing.' });
  }
}

async function refreshFor(work: Work, changed: readonly Notice[]): Promise<void> {
  for (const cropYear of new Set(changed.map((notice) => notice.year))) {
    const numbers = new Set(changed.map(({ contents }) => contents.unitNumber));
    const place = { county: work.county, year: cropYear };
    await refreshApplications(
      work,
      place,
      ({ unitNumber }) => numbers.has(unitNumber),
      'A notice of loss changed',
    );
  }
}

/** A change clears the decision, because the committee has not seen the new notice. */
export const saveNotice = defineCommand({
  name: 'nap.saveNotice',
  title: 'Record a notice of loss',
  roles: ['clerk'],
  input: z.object({
    year,
    id: recordId.optional(),
    before: z.looseObject({}).optional(),
    after: noticeContents,
  }),
  async run(work, { id, before = {}, after, ...input }) {
    const current = id ? requireOwn(work, await work.get(notices, id)) : undefined;
    const place = { county: work.county, year: current?.year ?? input.year };
    const contents = current ? atField(['after'], () => mergeEdit(current.contents, before, after)) : after;
    if (current && sameValue(contents, current.contents)) return { id: current.id };
    const key = { ...place, unitNumber: contents.unitNumber };
    const [unit, crops] = [await work.get(units, unitKeyOf(key)), await loadCountyCrops(work, place.year)];
    atField(['after'], () => {
      if (!unit) refuse(missingUnit(key));
      atField(['crop'], () => crops.require(contents.crop));
      checkDates(work, contents);
    });
    const saved = {
      id: id ?? keyOf(place.county, place.year, work.newId('notice')),
      ...place,
      contents,
      decision: null,
    };
    work.put(notices, saved);
    if (current) await refreshFor(work, [current]);
    return { id: saved.id };
  },
});

function decided(
  work: Work,
  notice: Notice,
  outcome: keyof typeof DECISIONS | null,
  on: BusinessDate,
): Notice {
  if (outcome === null) return { ...notice, decision: null };
  const { unitNumber, filedOn } = notice.contents;
  // NAP-V6.
  if (on < filedOn)
    refuse({ field: ['on'], message: `The notice for unit ${unitNumber} was filed after this date.` });
  // NAP-V5.
  if (outcome === 'approved' && !hasEligibleCause(notice.contents)) {
    const message = `The notice for unit ${unitNumber} has no eligible cause of loss.`;
    refuse({ message, cure: 'Correct its causes, or disapprove it.' });
  }
  return { ...notice, decision: { outcome, on, by: work.actor.name } };
}

export const decideNotices = defineCommand({
  name: 'nap.decideNotices',
  title: "Record the committee's decision on notices of loss",
  roles: ['director'],
  input: z.object({
    items: listOf(z.object({ id: recordId, version: recordId })),
    /** Null removes the decision. */
    outcome: oneOf(keysOf(DECISIONS)).nullable(),
    on: businessDate,
  }),
  async run(work, input) {
    requireNotFuture(work, input.on, 'on');
    const onFile = await work.getMany(
      notices,
      input.items.map(({ id }) => id),
    );
    const onUnits = await work.getMany(units, [...onFile.values()].map(unitKeyOfNotice));
    const changed: Notice[] = [];
    for (const item of input.items) {
      const moved = attempt(() => {
        const notice = requireOwn(work, onFile.get(item.id));
        if (versionOfNotice(notice) !== item.version)
          refuse({ message: 'A notice was changed after it was shown to you.', cure: 'Look at it again.' });
        requireNoInterestIn(work, onUnits.get(unitKeyOfNotice(notice)));
        return decided(work, notice, input.outcome, input.on);
      });
      if ('refusal' in moved) work.setAside(moved.refusal, { ...input, items: [item] });
      else changed.push(moved.result);
    }
    for (const notice of changed) work.put(notices, notice);
    await refreshFor(work, changed);
  },
});
