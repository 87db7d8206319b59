import type { ReactNode } from 'react';
import { clearFarms, farmsToClear } from '#shared/applications/hurricanes/clear-farms';
import { FormAction } from '../../ui/form/FormAction.tsx';
import type { FormSpec } from '../../ui/form/open-form.ts';
import { useQuery } from '../../workstation/use-query.ts';

export const clearFarmsForm: FormSpec = {
  command: clearFarms,
  base: [],
  submitLabel: 'Confirm',
  intro:
    "A farm of this producer's is in violation of conservation compliance. Confirm that none of the loss claimed lies on it, and the payment is released.",
  fields: () => [],
};

export function ClearFarmsAction({ id }: { id: string }): ReactNode {
  const farmNumbers = useQuery(farmsToClear, { id }) ?? [];
  const label = `Confirm the loss is not on farm ${farmNumbers.join(', ')}`;
  return (
    farmNumbers.length > 0 && <FormAction form={clearFarmsForm} input={{ id, farmNumbers }} label={label} />
  );
}
