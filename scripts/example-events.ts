const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const END = Date.parse('2025-03-10T12:00:00Z');

/** A bad release is out between these two times. */
const BROKEN = END - 7 * 60 * MINUTE;
const MENDED = END - 5 * 60 * MINUTE;

const PATHS = ['/', '/search', '/cart', '/checkout', '/account', '/orders', '/help'];
const REGIONS = ['eu-west', 'us-east', 'ap-south'];

/** Made-up records of a web shop, for one day and the same day a week before. They never vary. */
export function exampleEvents(): string {
  const records = [...requests(END - 7 * DAY, 0.8), ...requests(END, 1), ...deploys(), ...pods()];
  return records.map((record) => `${JSON.stringify(record)}\n`).join('');
}

function* requests(end: number, volume: number) {
  const random = seeded(end);
  const skewed = (list: string[]) => list[Math.floor(random() ** 2 * list.length)];
  for (let time = end - DAY; time < end; time += (random() * 10_000) / (volume * load(time))) {
    const isBroken = time > BROKEN && time < MENDED;
    yield {
      ...recordAt(time, 'logs-web-eu'),
      'service.name': 'checkout',
      'cloud.region': skewed(REGIONS),
      'url.path': skewed(PATHS),
      'http.response.status_code': random() < (isBroken ? 0.09 : 0.004) ? 503 : 200,
      duration_ms: Math.round(60 - Math.log(random()) * (isBroken ? 260 : 110)),
    };
  }
}

function deploys() {
  return [
    { ...recordAt(BROKEN, 'deploys'), 'service.version': '2.4.0' },
    { ...recordAt(MENDED, 'deploys'), 'service.version': '2.4.1' },
  ];
}

function* pods() {
  const random = seeded(1);
  for (const [rank, name] of ['cart-0', 'search-0', 'web-0'].entries()) {
    let seconds = 0;
    for (let time = END - DAY; time <= END; time += 5 * MINUTE) {
      seconds += 300 * (rank + 1) * load(time) * (0.3 + random() / 10);
      yield {
        ...recordAt(time, 'metrics-k8s-eu'),
        'k8s.namespace.name': 'shop',
        'k8s.pod.name': name,
        'k8s.pod.cpu.time': seconds,
        'k8s.pod.memory.usage': Math.round((2 * rank + 2 + load(time) + random() / 5) * 1e8),
      };
    }
  }
}

function recordAt(time: number, index: string) {
  return { '@timestamp': new Date(time).toISOString(), _index: index };
}

/** Busiest in the evening. */
function load(time: number): number {
  return 1 - 0.5 * Math.sin((2 * Math.PI * time) / DAY);
}

/** The Park-Miller generator, between 0 and 1. */
function seeded(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed % modulus;
  return () => (state = (state * 48_271) % modulus) / modulus;
}
