openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /products:
    get:
      operationId: listProducts
      parameters:
        - { name: search, in: query, schema: { type: string } }
      responses:
        '200':
          description: A page of products.
          content: { application/json: { schema: { $ref: '#/components/schemas/ProductPage' } } }
        default: { $ref: '#/components/responses/Problem' }
  /orders:
    get:
      operationId: listOrders
      responses:
        '200':
          description: The orders, newest first.
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Order' } } } }
        default: { $ref: '#/components/responses/Problem' }
    post:
      operationId: placeOrder
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/NewOrder' } } }
      responses:
        '201':
          description: The order.
          content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } }
        default: { $ref: '#/components/responses/Problem' }
  /orders/{id}/cancel:
    post:
      operationId: cancelOrder
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The order.
          content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } }
        default: { $ref: '#/components/responses/Problem' }
components:
  responses:
    Problem:
      description: What went wrong.
      content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
  schemas:
    Money:
      type: object
      required: [cents, currency]
      properties:
        cents: { type: integer, description: The amount in hundredths. }
        currency: { type: string }
    Product:
      type: object
      required: [id, name, price]
      properties:
        id: { type: string }
        name: { type: string }
        price: { $ref: '#/components/schemas/Money' }
        stock: { type: integer, format: int32, nullable: true }
    ProductPage:
      type: object
      required: [items, total]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Product' } }
        total: { type: integer, format: int64 }
    OrderStatus:
      type: string
      enum: [placed, shipped, cancelled]
    CardPayment:
      type: object
      required: [type, last4]
      properties:
        type: { type: string, enum: [card] }
        last4: { type: string }
    InvoicePayment:
      type: object
      required: [type, email]
      properties:
        type: { type: string, enum: [invoice] }
        email: { type: string }
    Payment:
      oneOf:
        - $ref: '#/components/schemas/CardPayment'
        - $ref: '#/components/schemas/InvoicePayment'
    NewOrder:
      type: object
      required: [productId, quantity, payment]
      properties:
        productId: { type: string }
        quantity: { type: integer }
        payment: { $ref: '#/components/schemas/Payment' }
    Order:
      allOf:
        - $ref: '#/components/schemas/NewOrder'
        - type: object
          required: [id, status, total]
          properties:
            id: { type: string }
            status: { $ref: '#/components/schemas/OrderStatus' }
            total: { $ref: '#/components/schemas/Money' }
    Problem:
      type: object
      required: [title]
      properties:
        title: { type: string }
