# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-auo-innolux.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO, Innolux and other 40-pin LVDS laptop panels

maintainers:
  - panel-auo-innolux project <panel-auo-innolux@example.org>

description:
  Laptop panels with one or two LVDS links, a logic supply (VDD), an LED driver
  with its own supply (VLED), and an EDID EEPROM. lvds-edid-panel stands for any
  such panel, described by that EEPROM.

# Keeps nodes that are only panel-lvds out.
select:
  properties:
    compatible:
      contains:
        pattern: '^(auo,b156(rw01|xtn03|xw02)-|innolux,bt156gw01-|lvds-edid-panel$)'
  required:
    - compatible

properties:
  compatible:
    description:
      Add panel-lvds only for a host that chooses its LVDS output by it, as
      Allwinner's do.
    minItems: 1
    items:
      - enum:
          - auo,b156rw01-v0
          - auo,b156rw01-v1
          - auo,b156xtn03-2
          - auo,b156xw02-v7
          - innolux,bt156gw01-v6
          - lvds-edid-panel
      - const: panel-lvds

  power-supply:
    description: VDD. Leave it out if VDD is hard-wired, or switched by enable-gpios alone.

  enable-gpios:
    description: Asserted and released with VDD; its switch, where the supply has none.
    maxItems: 1

  reset-gpios:
    description:
      Lets the panel run while VDD is on, and holds it while VDD is off. The
      panel runs at logical 0 if the node has reset-delay-ms or init-delay-ms,
      as with Rockchip's driver; at logical 1 if the node is one that panel-lvds
      would take; and otherwise while the pin is high.
    maxItems: 1

  led-enable-gpios:
    description: LED_EN, pin 36. The backlight then drives only the PWM.
    maxItems: 1

  vled-supply:
    description: VLED, if the board can switch it.

  vedid-supply:
    description: The EEPROM's 3.3 V, if that does not come from VDD.

  backlight:
    description: Drives the PWM pin, and LED_EN unless led-enable-gpios does.

  ddc-i2c-bus: true
  panel-timing: true
  rotation: true
  label: true
  width-mm: true
  height-mm: true
  display-timings: true

  data-mirror:
    type: boolean
    description: Each lane's bits are sent in reverse order.

  bus-format:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: data-mapping as a MEDIA_BUS_FMT number, for jeida-18, vesa-24 and jeida-24.
    enum: [0x1010, 0x1011, 0x1012]

  prepare-delay-ms:
    description: From switching VDD on until the host may start.
    default: 10
    maximum: 10000

  reset-delay-ms:
    description: How much longer than prepare-delay-ms reset-gpios holds the panel.
    maximum: 10000

  init-delay-ms:
    description: From letting the panel run until the host may start.
    maximum: 10000

  enable-delay-ms:
    description: From video to light.
    minimum: 200
    maximum: 10000

  disable-delay-ms:
    description: From light off to video off.
    minimum: 200
    maximum: 10000

  unprepare-delay-ms:
    description: The least time for which VDD is off.
    minimum: 400
    maximum: 10000

  host-start-delay-ms:
    description:
      How long the host takes from preparing the panel to sending video, as the
      status file in debugfs measures it. VDD then rises no sooner than it must,
      and stays on after an EDID read while a modeset could still use it.
    maximum: 10000

  host-sends-video-first:
    type: boolean
    description:
      The host cannot hold video back until VDD is up, so VDD stays on while the
      screen is blank.

  clock-frequency:
    description:
      The pixel clock that the host can make, both links together. The blanking
      is fitted to it for 60 frames a second.
    minimum: 10000000
    maximum: 340000000

  data-mapping:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The default is a named model's own mapping, and jeida-18 for
      lvds-edid-panel. The mappings with 30 bits need Linux 6.13 or later.
    enum: [jeida-18, jeida-24, jeida-30, vesa-24, vesa-30]

  bist-gpios:
    description: BIST, pin 5. The panel shows its test pattern while it is active.
    maxItems: 1

  detect-gpios:
    description: DIAG_LOOP, pins 1 and 34. Active while the panel is plugged in.
    maxItems: 1

  port: true

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    patternProperties:
      '^port@[01]$':
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: Pins 8 to 18 (port@0), and pins 20 to 30 (port@1).

        properties:
          dual-lvds-odd-pixels:
            type: boolean
          dual-lvds-even-pixels:
            type: boolean

    required:
      - port@0
      - port@1

    oneOf:
      - properties:
          port@0:
            required: [dual-lvds-odd-pixels]
          port@1:
            required: [dual-lvds-even-pixels]
      - properties:
          port@0:
            required: [dual-lvds-even-pixels]
          port@1:
            required: [dual-lvds-odd-pixels]

required:
  - compatible

dependencies:
  vedid-supply: [ddc-i2c-bus]
  reset-delay-ms: [reset-gpios]
  init-delay-ms: [reset-gpios]

allOf:
  - $ref: panel-common.yaml#

  - not:
      required: [port, ports]

  - if:
      anyOf:
        - required: [panel-timing]
        - required: [display-timings]
    then:
      properties:
        clock-frequency: false

  - if:
      properties:
        compatible:
          contains:
            const: lvds-edid-panel
    then:
      properties:
        unprepare-delay-ms:
          minimum: 500
    else:
      properties:
        prepare-delay-ms:
          maximum: 49

  # Those with 6 bits a colour, which take any JEIDA mapping
  - if:
      properties:
        compatible:
          contains:
            enum:
              - auo,b156rw01-v0
              - auo,b156rw01-v1
              - auo,b156xtn03-2
              - auo,b156xw02-v7
              - innolux,bt156gw01-v6
    then:
      properties:
        bus-format:
          enum: [0x1010, 0x1012]
        data-mapping:
          enum: [jeida-18, jeida-24, jeida-30]

  # Those with one link
  - if:
      properties:
        compatible:
          contains:
            enum: ["auo,b156xtn03-2", "auo,b156xw02-v7", "innolux,bt156gw01-v6"]
    then:
      properties:
        ports: false

  # Those with BIST and DIAG_LOOP
  - if:
      properties:
        compatible:
          contains:
            enum: ["innolux,bt156gw01-v6", lvds-edid-panel]
    then: true
    else:
      properties:
        bist-gpios: false
        detect-gpios: false

additionalProperties: false

examples:
  - |
    panel {
        compatible = "auo,b156xw02-v7";
        power-supply = <&vdd>;
        vled-supply = <&vled>;
        backlight = <&backlight>;
        led-enable-gpios = <&gpio 9 0>;
        clock-frequency = <74250000>;
        host-start-delay-ms = <0>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };

  - |
    panel {
        compatible = "auo,b156rw01-v1";
        power-supply = <&vdd>;
        backlight = <&backlight>;
        ddc-i2c-bus = <&i2c2>;
        vedid-supply = <&vedid>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds_out0>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds_out1>;
                };
            };
        };
    };

  - |
    panel {
        compatible = "lvds-edid-panel";
        enable-gpios = <&gpio 4 1>;
        reset-gpios = <&gpio 5 1>;
        backlight = <&backlight>;
        width-mm = <217>;
        height-mm = <136>;
        bus-format = <0x1011>;
        data-mirror;
        prepare-delay-ms = <60>;
        reset-delay-ms = <10>;
        init-delay-ms = <20>;
        enable-delay-ms = <450>;
        disable-delay-ms = <250>;
        unprepare-delay-ms = <500>;

        display-timings {
            timing0 {
                clock-frequency = <71100000>;
                hactive = <1280>;
                hfront-porch = <48>;
                hsync-len = <0>;
                hback-porch = <112>;
                vactive = <800>;
                vfront-porch = <3>;
                vsync-len = <0>;
                vback-porch = <20>;
            };
        };
    };
