import type { ReactElement, ReactNode } from 'react';
import { saveLines } from '#shared/accounting/batches/lines';
import { batchFile } from '#shared/accounting/batches/queries';
import { BATCH_STATES, isBeingKeyed } from '#shared/accounting/batches/records';
import { nameOfPeriod } from '#shared/accounting/codes/periods';
import { coverSheet } from '#shared/accounting/reports/printouts';
import type { ScreenProps } from '../../../ui/feature.ts';
import { Absent } from '../../../ui/layout.tsx';
import { Tag } from '../../../ui/marks.tsx';
import { PrintAction } from '../../../ui/PrintAction.tsx';
import { useDesk, useRoleObstacle } from '../../../workstation/desk.ts';
import { useQuery } from '../../../workstation/use-query.ts';
import { KeyingPage } from '../grid/KeyingPage.tsx';
import { BATCH_TONES } from './BatchLog.tsx';
import { ReviewPage } from './ReviewPage.tsx';

export function BatchPage({ link }: ScreenProps): ReactElement {
  const batch = useQuery(batchFile, { id: link.id ?? '', userId: useDesk().actor.id });
  const canKey = useRoleObstacle(saveLines) === null;
  if (!batch) return <Absent record={batch} noun="batch" />;
  const subtitle: ReactNode = (
    <>
      {nameOfPeriod(batch.period)} <Tag tone={BATCH_TONES[batch.state]}>{BATCH_STATES[batch.state]}</Tag>
    </>
  );
  const print = (
    <PrintAction query={coverSheet} input={{ id: batch.id }}>
      Cover sheet
    </PrintAction>
  );
  const page = { batch, title: `Batch ${batch.name}`, subtitle, print };
  return isBeingKeyed(batch) && canKey ? (
    <KeyingPage key={batch.id} {...page} />
  ) : (
    <ReviewPage key={batch.digest} {...page} />
  );
}
