import { applications, type Case } from '../../applications/records.ts';
import { groupBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { type Decimal, sum } from '../../kernel/money.ts';
import { loadParameters, type Parameters } from '../../kernel/parameters.ts';
import { type Line, lines } from '../../payments/lines.ts';
import { loadYearFiles, type YearFiles } from '../../producers/year-files.ts';
import { acresDigestOf, cropsOver, farmAcres } from './acres.ts';
import type { CropAcres, Details } from './application.ts';
import { type Filed, isCfap } from './records.ts';
import { YEAR } from './terms.ts';

export interface Facts {
  readonly parameters: Parameters;
  readonly files: YearFiles;
  /** As the acreage reports of every county now stand. */
  cropsOf(producerId: string): CropAcres[];
  /** What was paid on the producer's canceled applications, whether or not it has been recovered. */
  paidOnCanceled(producerId: string): Decimal;
}

async function loadCanceledLines(view: View, producerIds: readonly string[]): Promise<Line[]> {
  const canceled = (await view.find(applications, 'subject', producerIds)).filter(
    (one) => isCfap(one) && one.state === 'canceled',
  );
  return [
    ...(
      await view.getMany(
        lines,
        canceled.flatMap(({ lineIds }) => lineIds),
      )
    ).values(),
  ];
}

export async function loadFacts(
  view: View,
  cases: readonly Pick<Case<Details>, 'details'>[],
): Promise<Facts> {
  const producerIds = unique(cases.map(({ details }) => details.producerId));
  const acres = groupBy(await view.find(farmAcres, 'producer', producerIds), (row) => row.producerId);
  const canceled = groupBy(await loadCanceledLines(view, producerIds), (line) => line.payeeId);
  return {
    paidOnCanceled: (producerId) =>
      sum(
        (canceled.get(producerId) ?? [])
          .flatMap(({ postings }) => postings)
          .filter(({ type }) => type === 'Payment' || type === 'Canceled Payment')
          .map(({ amount }) => amount),
      ),
    parameters: await loadParameters(view),
    files: await loadYearFiles(view, YEAR, [
      ...producerIds,
      ...cases.flatMap(({ details }) => details.memberIds),
    ]),
    cropsOf: (producerId) => cropsOver(acres.get(producerId) ?? []),
  };
}

/** The eligible acres have changed since they were accepted (4-CFAP par. 19 D). */
export function isSuspended({ state, details, acresAtEntry }: Filed, facts: Facts): boolean {
  const seen = details.crops ? acresDigestOf(details.crops) : acresAtEntry;
  return (
    state !== 'canceled' && seen !== undefined && seen !== acresDigestOf(facts.cropsOf(details.producerId))
  );
}
