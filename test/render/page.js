// Runs in the browser: Splunk's own renderer, with canned rows in place of searches.
import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { DashboardContextProvider, GeoJsonProvider, GeoRegistry } from '@splunk/dashboard-context';
import { DashboardCore } from '@splunk/dashboard-core';
import CloudPreset from '@splunk/dashboard-presets/CloudViewOnlyPreset';
import TestDataSource from '@splunk/datasources/TestDataSource';
import SplunkThemeProvider from '@splunk/themes/SplunkThemeProvider';

let root;

window.show = ({ definition, theme, rows }) => {
  root?.unmount();
  // The options of each search that was started, with its tokens expanded.
  window.searches = [];
  // The addresses of the links that were followed.
  window.links = [];
  const dashboardPlugin = {
    onLinkToUrl(event) {
      event.preventDefault();
      window.links.push(event.url);
    },
  };
  class CannedSearch extends TestDataSource {
    static config = { isChainEnabled: true, extendableByDataSourceTypes: ['ds.chain'] };

    constructor(options, context) {
      super({ data: rows[context.id] }, context);
      window.searches.push({ id: context.id, ...options });
    }
  }
  const canned = ['ds.search', 'ds.chain', 'ds.savedSearch'].map((type) => [type, CannedSearch]);
  const preset = {
    ...CloudPreset,
    dataSources: { ...CloudPreset.dataSources, ...Object.fromEntries(canned) },
  };
  // Splunk Web paints the page, which shows behind the tabs.
  document.body.style.background = theme === 'dark' ? '#171d21' : '#ffffff';
  const geoRegistry = GeoRegistry.create();
  geoRegistry.addDefaultProvider(new GeoJsonProvider());
  const featureFlags = {
    enableInputsOnCanvas: true,
    enableSmartSourceDS: true,
    visualizations_enableTrellis: true,
  };
  const settings = {
    preset,
    geoRegistry,
    featureFlags,
    dashboardPlugin,
    initialDefinition: definition,
  };
  const dashboard = h(DashboardCore, { width: '100%', height: '100vh' });
  root = createRoot(document.getElementById('root'));
  root.render(
    h(
      SplunkThemeProvider,
      { family: 'enterprise', colorScheme: theme },
      h(DashboardContextProvider, settings, dashboard),
    ),
  );
};
