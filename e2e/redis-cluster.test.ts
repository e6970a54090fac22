import { expect, test } from 'vitest';
import { connect } from '../cli/cluster/redis';
import { freePort, redisServer } from './support/redis';

test('a Redis Cluster is refused on connecting, and a single server is not', async () => {
  const cluster = await redisServer({ 'cluster-enabled': 'yes', 'cluster-port': await freePort() });
  await expect(connect(cluster.url)).rejects.toThrow('is a Redis Cluster, which Gleaner cannot use');
  (await connect((await redisServer()).url)).disconnect();
});
