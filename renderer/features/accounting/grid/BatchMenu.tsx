import type { ReactElement } from 'react';
import { recomputeTotals } from '#shared/accounting/batches/header';
import { describeFatal } from '#shared/accounting/edits/failure';
import { ActionMenu } from '../../../ui/ActionMenu.tsx';
import { perform } from '../../../ui/commands.tsx';
import { openForm } from '../../../ui/form/open-form.ts';
import { Link } from '../../../ui/links.tsx';
import { Notice } from '../../../ui/marks.tsx';
import { deletionForm, startAdjusterVoucher } from '../batches/forms.ts';
import type { BatchFile } from '../batches/page-props.ts';
import { startVendor } from '../vendors/forms.ts';

export function MoreMenu({ batch, hasChanges }: { batch: BatchFile; hasChanges: boolean }): ReactElement {
  const batchId = batch.id;
  const obstacle = hasChanges && 'Save first.';
  const actions = [
    { label: 'Add a vendor', start: () => startVendor({ staysPut: true }) },
    batch.type === '3' && {
      label: "Enter a loss adjuster's voucher",
      obstacle,
      start: () => startAdjusterVoucher(batchId),
    },
    {
      label: 'Recompute the entered totals',
      obstacle,
      start: () => perform(recomputeTotals, { batchId }, 'Recomputed. The approver is told.'),
    },
    {
      label: 'Delete the batch',
      start: () => openForm(deletionForm, `Delete batch ${batch.name}`, { batchId }),
    },
  ];
  return <ActionMenu label="More" actions={actions} />;
}

const DEPOSIT_NOTE =
  "This posts straight to cash, for the office's own revenue and refunds. Money from producers goes under Receipts, and never here as well.";

/** What the keyer should know that the grid does not show. */
export function Notices({ batch }: { batch: BatchFile }): ReactElement {
  return (
    <>
      {batch.type === '7' && <Notice tone="info">{DEPOSIT_NOTE}</Notice>}
      {batch.note && <Notice tone="warn">{batch.note}</Notice>}
      {batch.vouchers
        .filter(({ state }) => state === 'suspended')
        .slice(0, 3)
        .map(({ id, name, note, lines, failures }) => (
          <Notice key={id} tone="bad">
            <Link to={{ to: 'voucher', id }}>Voucher {name}</Link>, line {lines[0]?.sequence}, was{' '}
            {note ? `returned: ${note}.` : `suspended. ${describeFatal(failures)}`} Correct or delete it, then
            submit again.
          </Notice>
        ))}
    </>
  );
}
