// Caching through @nestjs/cache-manager, as an existing application would.
import { CACHE_MANAGER } from '@nestjs/cache-manager';
import { Body, Controller, Get, Inject, Put } from '@nestjs/common';
import type { Cache } from 'cache-manager';
import { Database } from './database.ts';

@Controller('banner')
export class BannerController {
  constructor(
    @Inject(CACHE_MANAGER) private readonly manager: Cache,
    @Inject(Database) private readonly database: Database,
  ) {}

  @Get()
  find(): Promise<{ text: string | null; readAt: number }> {
    return this.manager.wrap('banner', async () => ({
      text: await this.database.read('banner'),
      readAt: Date.now(),
    }));
  }

  @Put()
  async change(@Body('text') text: string): Promise<void> {
    await this.database.write('banner', text);
    await this.manager.del('banner');
  }
}
