// Metrics for Prometheus, through OpenTelemetry's exporter. The program scrapes itself once, and exits.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PrometheusExporter } from '@opentelemetry/exporter-prometheus';
import { MeterProvider } from '@opentelemetry/sdk-metrics';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { instrument } from 'tierfall/otel';
import { FaultyAdapter } from 'tierfall/testing';

// In a service, `new PrometheusExporter({ port: 9464 })` starts a server by itself.
const exporter = new PrometheusExporter({ preventServerStart: true });
const server = createServer((request, response) => exporter.getMetricsRequestHandler(request, response));
await once(server.listen(0, '127.0.0.1'), 'listening');
const meterProvider = new MeterProvider({ readers: [exporter] });

// It stands in for a Redis server, so that the program needs none.
const primary = new FaultyAdapter({ name: 'primary' });
const cache = new MultiCacheAdapter([new MemoryAdapter(), primary], { name: 'shop' });
const stop = instrument(cache, { meterProvider });

for (let visit = 0; visit < 100; visit++) {
  const id = visit % 10;
  await cache.getOrSet(`product:${id}`, () => ({ id }), '1m');
}
primary.hang();
await cache.delete('product:0');

const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/metrics`);
for (const line of (await response.text()).split('\n')) {
  if (line.startsWith('tierfall_') && !line.includes('_bucket')) console.log(line);
}

primary.recover();
stop();
server.close();
await cache.close();
await meterProvider.shutdown();
