// Tracers record every argument of EVALSHA and MGET, and ours are cached values and session ids. Nor would their
// spans be true: one command carries the calls of many requests, and a heartbeat those of none. So our own clients
// are hidden from tracers. The application's clients are left alone, and tierfall/otel makes spans of its own.
// Should ioredis change these parts, tracers see our commands again, and nothing else changes.
import type { Cluster, Command, Redis } from 'ioredis';

/** ioredis looks at the arguments of these again after it has sent them. */
const READ_BACK = new Set(['select', 'subscribe']);

/** Hides a client that has not connected yet, with each node that it will open. */
export function hideFromTracers(client: Redis | Cluster): void {
  if (client.isCluster) {
    client.on('+node', hideNode);
    return;
  }
  hideNode(client as Redis);
  hideSentinels(Reflect.get(client, 'connector'));
}

function hideSentinels(connector?: { connectToSentinel?(address: unknown, options?: object): Redis }): void {
  const connect = connector?.connectToSentinel?.bind(connector);
  if (!connector || !connect) return;
  connector.connectToSentinel = (address, options) =>
    hideNode(connect(address, { ...options, lazyConnect: true }));
}

function hideNode(node: Redis): Redis {
  const send = node.sendCommand.bind(node);
  node.sendCommand = (command, stream) => send(hideCommand(command, node), stream);

  // Since ioredis 5.11, `connect` is `_connect` inside a span. In an outage, each probe would make one.
  const connectUntraced: unknown = Reflect.get(node, '_connect');
  if (typeof connectUntraced === 'function') node.connect = () => connectUntraced.call(node);

  // A cluster reads its slots through a duplicate of one of its nodes.
  const duplicate = node.duplicate.bind(node);
  node.duplicate = ((overrides) => hideNode(duplicate(overrides) as Redis)) as Redis['duplicate'];
  return node;
}

function hideCommand(command: Command, node: Redis): Command {
  // ioredis then keeps it off its diagnostics channel, which Sentry listens to.
  Object.assign(command, { isTraced: true });
  if (command.args.length === 0 || READ_BACK.has(command.name) || typeof command.toWritable !== 'function')
    return command;
  // Other tracers wrap `sendCommand` and read `args`. The socket needs only the bytes.
  const bytes = command.toWritable(node.stream);
  command.toWritable = () => bytes;
  command.args = [];
  return command;
}
