# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/maxim,max7219.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Maxim MAX7219 and MAX7221 LED display controllers

maintainers:
  - Max69xx maintainers <maintainers@users.noreply.max69xx.example>

description:
  Write-only serial controllers for eight 7-segment digits or one 8x8 matrix. A
  daisy chain on one chip select is one node. The chip select goes to the LOAD
  pin of a MAX7219, which unlike the MAX7221 shifts data in even while it is not
  selected.

properties:
  compatible:
    enum:
      - maxim,max7219
      - maxim,max7221

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 1
    maximum: 10000000
    default: 1000000

  spi-cpha: true
  spi-cpol: true

  default-brightness:
    maximum: 16

  max-brightness:
    maximum: 16

  maxim,num-chips:
    description:
      The number of chips in the chain. The first is the one nearest to the host.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128
    default: 1

  maxim,matrix:
    description:
      Each chip drives an 8x8 matrix. The LED in column x from the left and row y
      from the top of a matrix is on bit 7 - x of digit y. The next three
      properties describe other wirings by changing x and y before that rule is
      applied.
    type: boolean

  maxim,flip-x:
    description: The matrices are wired with 7 - x in place of x.
    type: boolean

  maxim,flip-y:
    description: The matrices are wired with 7 - y in place of y.
    type: boolean

  maxim,swap-xy:
    description: The matrices are wired with x and y exchanged, after any flips.
    type: boolean

  maxim,module-rows:
    description:
      The matrices form this many rows of equal length, so it must divide
      maxim,num-chips. The chain goes through them as one reads a page, from the
      top left. maxim,reverse-chips reverses that whole order, so that the chain
      starts at the bottom right.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128
    default: 1

  maxim,reverse-rows:
    description:
      The chain takes the rows in the other order. It runs through each in the
      same direction as without this property.
    type: boolean

  maxim,snake:
    description:
      The second, fourth and so on row of the chain is turned by 180 degrees, so
      that the chain runs back through it.
    type: boolean

  maxim,framebuffer:
    description: The matrices are also a screen for pictures.
    type: boolean

dependencies:
  maxim,flip-x: ['maxim,matrix']
  maxim,flip-y: ['maxim,matrix']
  maxim,swap-xy: ['maxim,matrix']
  maxim,module-rows: ['maxim,matrix']
  maxim,reverse-rows: ['maxim,matrix']
  maxim,snake: ['maxim,matrix']
  maxim,framebuffer: ['maxim,matrix']
  # SPI mode 0 or 3
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

required:
  - compatible
  - reg

allOf:
  - $ref: maxim,max69xx-segments.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      properties:
        compatible:
          contains:
            enum:
              - maxim,max7219
              - maxim,max7221
    then:
      properties:
        maxim,num-digits:
          maximum: 8
        maxim,digit-map:
          minItems: 1
          maxItems: 1024
          items:
            maximum: 1023
        maxim,segments:
          minItems: 7
          maxItems: 8
          items:
            maximum: 7

  - if:
      required:
        - maxim,matrix
    then:
      properties:
        leds: false
        maxim,bicolor: false
        maxim,colons: false
        maxim,digit-map: false
        maxim,num-digits: false
        maxim,reverse-digits: false
        maxim,segments: false

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* Eight 7-segment digits, with digit 0 on the right */
        display-controller@0 {
            compatible = "maxim,max7219";
            reg = <0>;
            maxim,reverse-digits;
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* Four matrices whose digits are columns, with DIN on the right */
        display-controller@0 {
            compatible = "maxim,max7221";
            reg = <0>;
            spi-max-frequency = <8000000>;
            max-brightness = <8>;
            maxim,num-chips = <4>;
            maxim,reverse-chips;
            maxim,matrix;
            maxim,flip-x;
            maxim,swap-xy;
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        /* 32x16 pixels: DIN at the bottom right, and the upper board turned over */
        display-controller@0 {
            compatible = "maxim,max7219";
            reg = <0>;
            maxim,num-chips = <8>;
            maxim,reverse-chips;
            maxim,matrix;
            maxim,module-rows = <2>;
            maxim,snake;
            maxim,framebuffer;
        };
    };
