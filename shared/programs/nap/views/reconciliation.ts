import { asProposed, grossLinesOf } from '../../../applications/program.ts';
import {
  type Application,
  type ApplicationState,
  hasEnded,
  loadApplications,
} from '../../../applications/records.ts';
import { groupBy, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { isEligibilityReason } from '../../../payments/reasons.ts';
import { estimate } from '../../../payments/views/what-if.ts';
import { loadNames } from '../../../producers/names.ts';
import { column } from '../../../reports/grid.ts';
import { defineReport } from '../../../reports/report.ts';
import { coverages, linkToCoverage } from '../coverage/records.ts';
import { cropTypeOf } from '../crops.ts';
import { loadFacts } from '../facts.ts';
import type { Loss } from '../loss/application.ts';
import { allLinesOf } from '../loss/lines.ts';
import { napLoss } from '../loss/program.ts';
import { hasEligibleCause } from '../notices/records.ts';
import { PROGRAM_ID } from '../terms.ts';
import { units } from '../units.ts';
import { coverageWarnings } from './coverage.ts';
import { noticeList } from './land.ts';

interface Finding {
  readonly producerId: string;
  readonly unitNumber: string;
  readonly crop: string;
  readonly message: string;
  readonly link: RecordLink;
}

const STATE_MESSAGES: Readonly<Record<ApplicationState, readonly string[]>> = {
  draft: ['The application for payment is not signed.'],
  signed: ['The application for payment is not approved or disapproved.'],
  approved: [],
  disapproved: ['The application for payment is disapproved.'],
  canceled: ['The application for payment is canceled.'],
};

/** The payment process's own tests, with one message for each producer or member who fails any (NAP-V8). */
async function flagMessages(
  view: View,
  losses: readonly Application<Loss>[],
): Promise<Map<string, string[]>> {
  const versions = losses.filter((loss) => !hasEnded(loss)).map((loss) => asProposed(view, loss));
  const grossLines = (await grossLinesOf(view, versions)).flat();
  const messages = (await estimate(view, grossLines)).map(({ payeeId, reference, explained }) => {
    const failed = (explained?.nodes ?? []).flatMap(({ name, tier, reductions }) => {
      const details = reductions.filter(({ code }) => isEligibilityReason(code)).map(({ detail }) => detail);
      const start = `${tier > 1 ? `Member ${name}: ` : ''}${details.length > 1 ? 'Multiple invalid flags. ' : ''}`;
      return details.length > 0 ? [start + details.join(' ')] : [];
    });
    return [`${payeeId} ${reference}`, unique(failed)] as const;
  });
  return new Map(messages);
}

async function ofApplications(view: View, losses: readonly Application<Loss>[]): Promise<Finding[]> {
  const [facts, flags] = [await napLoss.load(view, losses), await flagMessages(view, losses)];
  return losses.flatMap((loss) => {
    const { producerId, unitNumber, payGroup } = loss.details;
    const about = { producerId, unitNumber, crop: facts.cropsIn(loss).groupLabel(payGroup) };
    return [
      ...STATE_MESSAGES[loss.state],
      ...(flags.get(`${producerId} ${loss.reference}`) ?? []),
      ...(napLoss.warningsOf?.(loss, facts) ?? []).map(({ message }) => message),
    ].map((message) => ({ ...about, message, link: { to: 'application', id: loss.id } }));
  });
}

async function ofCoverageAndNotices(
  view: View,
  year: number,
  losses: readonly Application<Loss>[],
): Promise<Finding[]> {
  const prefix = prefixOf(view.county, year);
  const [covers, allUnits] = [await view.scan(coverages, { prefix }), await view.scan(units, { prefix })];
  const facts = await loadFacts(view, covers);
  const sharers = allUnits.flatMap((unit) => unit.shares.map(({ producerId }) => ({ producerId, unit })));
  const [byProducer, byUnit] = [
    groupBy(sharers, (one) => one.producerId),
    groupBy(sharers, (one) => one.unit.unitNumber),
  ];
  const ofCoverage = covers
    .filter(({ covered }) => covered.length > 0)
    .flatMap((coverage) => {
      const { producerId } = coverage;
      const own = (byProducer.get(producerId) ?? []).map(({ unit }) => unit);
      const about = { producerId, unitNumber: '', crop: '', link: linkToCoverage(coverage) };
      return coverageWarnings(view, coverage, own, facts).map((message) => ({ ...about, message }));
    });
  const applied = new Set(
    losses.flatMap(({ details }) =>
      allLinesOf(details).map(({ crop }) =>
        [details.producerId, details.unitNumber, cropTypeOf(crop)].join(),
      ),
    ),
  );
  const ofNotices = (await noticeList.run(view, { year })).flatMap(({ contents, decision, label }) =>
    (byUnit.get(contents.unitNumber) ?? []).flatMap(({ producerId }) => {
      const { unitNumber, crop } = contents;
      const about = { producerId, unitNumber, crop: label, link: { to: 'nap-notices', year } };
      if (!hasEligibleCause(contents))
        return [{ ...about, message: 'The notice of loss has no eligible cause.' }];
      const isUnused =
        decision?.outcome === 'approved' && !applied.has([producerId, unitNumber, cropTypeOf(crop)].join());
      return isUnused
        ? [{ ...about, message: 'An approved notice of loss has no application for payment.' }]
        : [];
    }),
  );
  return [...ofCoverage, ...ofNotices];
}

/** 1-NAP par. 1110. */
export const reconciliation = defineReport<Finding & { readonly name: string }>({
  id: 'nap-reconciliation',
  group: 'NAP',
  title: 'NAP Reconciliation',
  description: 'What to clear each week, and before paying',
  ignores: ['program', 'references', 'dates'],
  async load(view, { year, producerIds }) {
    const losses = await loadApplications<Loss>(view, PROGRAM_ID, year);
    const findings = [
      ...(await ofApplications(view, losses)),
      ...(await ofCoverageAndNotices(view, year, losses)),
    ].filter(({ producerId }) => producerIds.length === 0 || producerIds.includes(producerId));
    const nameOf = await loadNames(
      view,
      findings.map(({ producerId }) => producerId),
    );
    return findings.map((finding) => ({ ...finding, name: nameOf(finding.producerId) }));
  },
  columns: [
    column('Producer', 'text', ({ name }) => name, { weight: 1.5 }),
    column('Unit', 'text', ({ unitNumber }) => unitNumber, { weight: 0.5 }),
    column('Crop', 'text', ({ crop }) => crop, { weight: 1.4 }),
    column('Message', 'text', ({ message }) => message, { weight: 4.5 }),
  ],
  sort: [({ name }) => name, ({ unitNumber }) => unitNumber.padStart(8, '0'), ({ crop }) => crop],
  link: ({ link }) => link,
});
