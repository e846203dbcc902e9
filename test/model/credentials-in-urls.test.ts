import { Target } from 'dashform';
import { formatDiagnostic } from '../../lib/model/diagnostic';
import {
  maskCredentials,
  maskSourceUrls,
  withoutCredentials,
} from '../../lib/model/credentials-in-urls';
import { compileBoard } from '../support/compile';

test.each([
  ['https://ci:canary@git.example/x.git', 'https://git.example/x.git'],
  ['https://canary@git.example/x', 'https://git.example/x'],
  ['HTTPS://:canary@git.example', 'HTTPS://git.example'],
  ['https://me@corp.example:can@ary@git.example/@team', 'https://git.example/@team'],
  ['https://ci:can/ary#1@git.example/x', 'https://git.example/x'],
  ['git+https://canary@git.example/x#main', 'git+https://git.example/x#main'],
  ['ssh://git:canary@git.example/x', 'ssh://git.example/x'],
  ['ci:canary@git.example/x', 'git.example/x'],
  ['https://git.example/x?private_token=canary', 'https://git.example/x'],
  ['https://git.example/x?sig=canary&ref=a&apiKey=canary#L1', 'https://git.example/x?ref=a#L1'],
  ['https://git.example/x#access_token=canary', 'https://git.example/x'],
])('%s loses its credentials', (url, clean) => {
  expect(withoutCredentials(url)).toBe(clean);
  expect(maskSourceUrls(`Edit it in code: ${url} [x]`)).toMatch(/code: \S*\*\*\*\S* \[x]$/);
  expect(maskSourceUrls(`Edit it in code: ${url}`)).not.toContain('ary');
});

test.each([
  'https://Git.example:443/a b/../@team?',
  'https://git.example:8443/@team/x@v1',
  'https://git.example?author=me@corp.example&projectKey=OPS',
  'https://[::1]:8443/@team',
  'ssh://git@git.example/x.git',
  'mailto:team@corp.example',
])('%s has none, and keeps every byte, so that no stamp changes', (url) => {
  expect(withoutCredentials(url)).toBe(url);
  expect(maskCredentials(url)).toBe(url);
});

test.each([
  { sourceUrl: 'https://ci:can/ary@git.example/x' },
  { sourceUrl: ['https://ci:canary@git.example/x'] },
  { targets: [Target.kibana({ url: ' https://ci:can/ary@kibana.example' })] },
  { targets: [Target.kibana({ url: 'https://kibana.example/?api_key=canary' })] },
])('a refused address is not quoted with its credentials (%#)', (props) => {
  const { diagnostics } = compileBoard(() => {}, {}, props);
  expect(diagnostics).toMatchObject([{ code: 'invalid-prop' }]);
  expect(formatDiagnostic(diagnostics[0])).not.toContain('ary');
});
