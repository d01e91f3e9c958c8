import { CacheModule } from '@nestjs/cache-manager';
import { Logger, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { ThrottlerGuard, ThrottlerModule } from '@nestjs/throttler';
import { Keyv } from 'keyv';
import { MemoryAdapter, MultiCacheAdapter } from 'tierfall';
import { KeyvTierfall } from 'tierfall/keyv';
import { TierfallModule } from 'tierfall/nestjs';
import { ThrottlerStore } from 'tierfall/rate-limit';
import { RedisAdapter } from 'tierfall/redis';
import { BannerController } from './banner.ts';
import { Database } from './database.ts';
import { Products, ProductsController } from './products.ts';

function createCache(): MultiCacheAdapter {
  const { REDIS_URL, REDIS_STANDBY_URL } = process.env;
  const tiers = [
    new MemoryAdapter({ maxTTL: '1m' }),
    REDIS_URL ? new RedisAdapter({ name: 'primary', url: REDIS_URL }) : null,
    REDIS_STANDBY_URL ? new RedisAdapter({ name: 'standby', url: REDIS_STANDBY_URL }) : null,
  ];
  return new MultiCacheAdapter(tiers, { onWarning: (warning) => Logger.warn(warning.message, 'Tierfall') });
}

@Module({
  imports: [
    TierfallModule.forRoot(createCache),
    CacheModule.registerAsync({
      inject: [MultiCacheAdapter],
      useFactory: (cache: MultiCacheAdapter) => ({
        stores: [new Keyv({ store: new KeyvTierfall(cache), throwOnErrors: true })],
        ttl: 3_600_000,
      }),
    }),
    ThrottlerModule.forRootAsync({
      inject: [MultiCacheAdapter],
      useFactory: (cache: MultiCacheAdapter) => ({
        throttlers: [{ limit: 10, ttl: 60_000 }],
        storage: new ThrottlerStore(cache),
      }),
    }),
  ],
  controllers: [ProductsController, BannerController],
  providers: [Database, Products, { provide: APP_GUARD, useClass: ThrottlerGuard }],
})
export class AppModule {}
