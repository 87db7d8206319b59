import type { ReactElement, ReactNode } from 'react';
import { formatDate, formatPercent } from '#shared/kernel/format';
import { isJointOperation } from '#shared/producers/business-types';
import {
  type Answer,
  answerTo,
  CHECKS,
  FARMER_CATEGORIES,
  RECORD_CHECK_IDS,
  valueInForce,
} from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { CommandAction } from '../../ui/commands.tsx';
import { Facts, Panel } from '../../ui/layout.tsx';
import { Notice, Tag, type Tone } from '../../ui/marks.tsx';
import { useYear } from '../../workstation/session.ts';
import type { ProducerFile } from './openers.ts';

const TONES: Readonly<Record<Answer, Tone>> = { passes: 'good', fails: 'bad', 'not on file': 'warn' };

export function EligibilityPanel({ file, onEdit }: { file: ProducerFile; onEdit(): void }): ReactElement {
  const { eligibility: record, yearsOnFile, producer } = file;
  const year = useYear();
  const action = (
    <CommandAction command={saveEligibility} onClick={onEdit}>
      {record ? 'Change eligibility' : 'Record eligibility'}
    </CommandAction>
  );
  if (!record) {
    return (
      <Panel title={`${year} eligibility`} actions={action}>
        <Notice tone="warn">
          Nothing is recorded for {year}, so this producer cannot be paid for it.
          {yearsOnFile.length > 0 && ` There are records for ${yearsOnFile.join(', ')}.`}
        </Notice>
      </Panel>
    );
  }
  const answers = RECORD_CHECK_IDS.map((id): [string, ReactNode] => {
    const value = valueInForce(record, id);
    const isExcused = id === 'agi' && isJointOperation(producer.businessType);
    const words = value ?? `No ${CHECKS[id].form} on file`;
    return [
      CHECKS[id].label,
      <Tag key={id} tone={isExcused ? 'plain' : TONES[answerTo(id, value)]}>
        {isExcused ? 'Tested on its members' : words}
      </Tag>,
    ];
  });
  return (
    <Panel title={`${year} eligibility`} actions={action}>
      {record.refusesPayments && <Notice tone="warn">This producer refuses all {year} payments.</Notice>}
      <Facts
        items={[
          ...answers,
          [
            '75% of income from farming',
            record.farmIncomeCertifiedOn && `Documented ${formatDate(record.farmIncomeCertifiedOn)}`,
          ],
          ['Cropland factor', record.croplandFactor !== '1' && formatPercent(record.croplandFactor)],
          ['Certified as', record.categories.map((category) => FARMER_CATEGORIES[category]).join(', ')],
        ]}
      />
    </Panel>
  );
}
