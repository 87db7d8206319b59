import type { ComponentProps, ReactElement } from 'react';
import type { Page } from '../../ui/layout.tsx';
import { TabPage, type Tabs } from '../../ui/ScreenTabs.tsx';

export const PARAMETER_TABS: Tabs = {
  parameters: 'Rates and limits',
  tables: 'Tables',
  programs: 'Programs',
  proposals: 'Review and history',
};

/** The frame of the screens under the Parameters menu entry. */
export function ParametersPage(page: Omit<ComponentProps<typeof Page>, 'title'>): ReactElement {
  return <TabPage title="Parameters" tabs={PARAMETER_TABS} {...page} />;
}
