// Caching with Tierfall's decorators.
import { Body, Controller, Get, Inject, Injectable, Param, Put } from '@nestjs/common';
import { Cached, Invalidate } from 'tierfall/nestjs';
import { Database } from './database.ts';

interface Product {
  name: string | null;
  readAt: Date;
}

@Injectable()
export class Products {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Cached({ key: (id: string) => `product:${id}`, ttl: '1h' })
  async find(id: string): Promise<Product> {
    return { name: await this.database.read(`product:${id}`), readAt: new Date() };
  }

  @Invalidate({ keys: (id: string) => [`product:${id}`] })
  async rename(id: string, name: string): Promise<void> {
    await this.database.write(`product:${id}`, name);
  }
}

@Controller('products')
export class ProductsController {
  constructor(@Inject(Products) private readonly products: Products) {}

  @Get(':id')
  find(@Param('id') id: string): Promise<Product> {
    return this.products.find(id);
  }

  @Put(':id')
  rename(@Param('id') id: string, @Body('text') name: string): Promise<void> {
    return this.products.rename(id, name);
  }
}
