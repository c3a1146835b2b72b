/* Every fact of a profile, one row each, in the order of the file and of the forms. The includer
 * defines FACT (ID, path, kind, unit, lowest, highest, scope, label, help) and
 * CHOICE (ID, path, choices, scope, label, help). Paths are a promise: add rows, never rename. */

/* clang-format off */
FACT (MODEL, "general.model", TEXT, NONE, 0, 0, ANY,
      N_ ("Model"), N_ ("The model name on the label, with its version"))
FACT (MANUFACTURER, "general.manufacturer", TEXT, NONE, 0, 0, ANY,
      N_ ("Manufacturer"), N_ ("Who makes the panel"))
FACT (DESCRIPTION, "general.description", TEXT, NONE, 0, 0, ANY,
      N_ ("Description"), N_ ("One line that the library shows and searches"))
FACT (HARDWARE_REVISION, "general.hardware_revision", TEXT, NONE, 0, 0, ANY,
      N_ ("Hardware revision"), N_ ("The revision that the datasheet covers"))
FACT (DATASHEET, "general.datasheet", TEXT, NONE, 0, 0, ANY,
      N_ ("Datasheet"), N_ ("Version, date and status of the source of these figures"))
FACT (VENDOR_ID, "general.vendor_id", TEXT, NONE, 0, 0, ANY,
      N_ ("EDID vendor ID"), N_ ("The manufacturer’s three letters, such as AUO"))
FACT (PRODUCT_CODE, "general.product_code", INTEGER, NONE, 0, 65535, ANY,
      N_ ("EDID product code"), N_ ("Several models can share one code"))
FACT (YEAR, "general.year", INTEGER, NONE, 1990, 2245, ANY,
      N_ ("Model year"), N_ ("The year that a generated EDID gives"))
FACT (TECHNOLOGY, "general.technology", TEXT, NONE, 0, 0, ANY,
      N_ ("Technology"), N_ ("The kind of liquid crystal cell, such as TN or IPS"))
CHOICE (DISPLAY_MODE, "general.display_mode", display_modes, ANY,
        N_ ("Display mode"), N_ ("What a pixel shows when it is not driven"))
FACT (PIXEL_LAYOUT, "general.pixel_layout", TEXT, NONE, 0, 0, ANY,
      N_ ("Pixel layout"), N_ ("How the subpixels are arranged"))
FACT (ROHS, "general.rohs", FLAG, NONE, 0, 0, ANY,
      N_ ("RoHS compliant"), N_ ("Whether the datasheet declares RoHS compliance"))
FACT (NOTES, "general.notes", TEXT, NONE, 0, 0, ANY,
      N_ ("Notes"), N_ ("Anything else worth knowing"))

FACT (DIAGONAL, "mechanical.diagonal_mm", NUMBER, MM, 1, 10000, ANY,
      N_ ("Diagonal"), N_ ("The screen diagonal as the datasheet gives it"))
FACT (ACTIVE_WIDTH, "mechanical.active_width_mm", NUMBER, MM, 1, 10000, ANY,
      N_ ("Active width"), N_ ("The width of the picture"))
FACT (ACTIVE_HEIGHT, "mechanical.active_height_mm", NUMBER, MM, 1, 10000, ANY,
      N_ ("Active height"), N_ ("The height of the picture"))
FACT (H_PITCH, "mechanical.h_pitch_mm", NUMBER, MM, 0.001, 10, ANY,
      N_ ("Horizontal pixel pitch"), N_ ("From one pixel to the next in a line"))
FACT (V_PITCH, "mechanical.v_pitch_mm", NUMBER, MM, 0.001, 10, ANY,
      N_ ("Vertical pixel pitch"), N_ ("From one line to the next"))
FACT (WIDTH, "mechanical.width_mm", LIMITS, MM, 1, 10000, ANY,
      N_ ("Outline width"), N_ ("The module’s size along a line of the picture"))
FACT (HEIGHT, "mechanical.height_mm", LIMITS, MM, 1, 10000, ANY,
      N_ ("Outline height"), N_ ("The module’s size across the lines of the picture"))
FACT (THICKNESS, "mechanical.thickness_mm", LIMITS, MM, 0.01, 1000, ANY,
      N_ ("Thickness"), N_ ("The module at its thickest"))
FACT (BODY_THICKNESS, "mechanical.body_thickness_mm", LIMITS, MM, 0.01, 1000, ANY,
      N_ ("Thickness at the glass"), N_ ("Away from the circuit board, where that differs"))
FACT (GLASS_THICKNESS, "mechanical.glass_thickness_mm", NUMBER, MM, 0.01, 100, ANY,
      N_ ("Glass thickness"), N_ ("The thickness of the cell’s glass"))
CHOICE (MOUNTING, "mechanical.mounting", mountings, ANY,
        N_ ("Mounting"), N_ ("How the module is fixed in its housing"))
FACT (HOLE_H_SPACING, "mechanical.hole_h_spacing_mm", NUMBER, MM, 0, 10000, ANY,
      N_ ("Hole spacing, horizontal"), N_ ("Between the centers of the outermost mounting holes"))
FACT (HOLE_V_SPACING, "mechanical.hole_v_spacing_mm", NUMBER, MM, 0, 10000, ANY,
      N_ ("Hole spacing, vertical"), N_ ("Between the centers of the outermost mounting holes"))
FACT (CONNECTOR_OFFSET, "mechanical.connector_offset_mm", NUMBER, MM, 0, 10000, ANY,
      N_ ("Connector position"), N_ ("From the left edge to the middle of the signal connector, seen from the back"))
FACT (WEIGHT, "mechanical.weight_g", LIMITS, GRAMS, 0.1, 1e6, ANY,
      N_ ("Weight"), N_ ("The module alone"))
FACT (SURFACE, "mechanical.surface", TEXT, NONE, 0, 0, ANY,
      N_ ("Surface"), N_ ("The finish of the front polarizer"))
FACT (HARDNESS, "mechanical.hardness", TEXT, NONE, 0, 0, ANY,
      N_ ("Surface hardness"), N_ ("Pencil hardness, such as 3H"))
FACT (PACKING, "mechanical.packing", TEXT, NONE, 0, 0, ANY,
      N_ ("Packing"), N_ ("Cartons and pallets"))

FACT (OPERATING_TEMPERATURE, "environment.operating_temperature_c", LIMITS, CELSIUS, -273, 300, ANY,
      N_ ("Operating temperature"), N_ ("Ambient temperature while powered"))
FACT (GLASS_TEMPERATURE, "environment.glass_temperature_c", LIMITS, CELSIUS, -273, 300, ANY,
      N_ ("Glass temperature"), N_ ("Surface temperature while powered"))
FACT (STORAGE_TEMPERATURE, "environment.storage_temperature_c", LIMITS, CELSIUS, -273, 300, ANY,
      N_ ("Storage temperature"), N_ ("Ambient temperature while unpowered"))
FACT (OPERATING_HUMIDITY, "environment.operating_humidity_percent", LIMITS, PERCENT, 0, 100, ANY,
      N_ ("Operating humidity"), N_ ("Relative humidity while powered"))
FACT (STORAGE_HUMIDITY, "environment.storage_humidity_percent", LIMITS, PERCENT, 0, 100, ANY,
      N_ ("Storage humidity"), N_ ("Relative humidity while unpowered"))
FACT (WET_BULB, "environment.wet_bulb_temperature_c", LIMITS, CELSIUS, -273, 300, ANY,
      N_ ("Wet-bulb temperature"), N_ ("Limits heat and humidity together"))

FACT (RATED_VDD, "ratings.vdd_v", LIMITS, V, -100, 100, ANY,
      N_ ("Logic supply"), N_ ("Beyond this the panel can be damaged for good"))
FACT (RATED_VLED, "ratings.vled_v", LIMITS, V, -100, 500, DRIVER,
      N_ ("Backlight supply"), N_ ("Beyond this the LED driver can be damaged for good"))
FACT (RATED_LED_CURRENT, "ratings.led_current_ma", LIMITS, MA, 0, 1e4, STRINGS,
      N_ ("LED string current"), N_ ("Continuous current that damages a string"))
FACT (RATED_LED_PULSE, "ratings.led_pulse_current_ma", LIMITS, MA, 0, 1e4, STRINGS,
      N_ ("LED pulse current"), N_ ("Current allowed in short pulses only"))

FACT (VIBRATION, "reliability.vibration_g", NUMBER, G_FORCE, 0, 1e4, ANY,
      N_ ("Vibration"), N_ ("Acceleration in the vibration test"))
FACT (VIBRATION_BAND, "reliability.vibration_hz", LIMITS, HZ, 0, 1e5, ANY,
      N_ ("Vibration band"), N_ ("Frequencies in the vibration test"))
FACT (SHOCK, "reliability.shock_g", NUMBER, G_FORCE, 0, 1e5, ANY,
      N_ ("Shock"), N_ ("Peak acceleration in the shock test"))
FACT (SHOCK_TIME, "reliability.shock_ms", NUMBER, MS, 0, 1e4, ANY,
      N_ ("Shock duration"), N_ ("The length of the shock pulse"))
FACT (ESD_CONTACT, "reliability.esd_contact_v", NUMBER, V, 0, 1e5, ANY,
      N_ ("ESD, contact"), N_ ("Contact discharge of either polarity"))
FACT (ESD_AIR, "reliability.esd_air_v", NUMBER, V, 0, 1e5, ANY,
      N_ ("ESD, air"), N_ ("Air discharge of either polarity"))
FACT (OPERATING_ALTITUDE, "reliability.operating_altitude_ft", NUMBER, FEET, 0, 1e6, ANY,
      N_ ("Operating altitude"), N_ ("The altitude tested while powered"))
FACT (STORAGE_ALTITUDE, "reliability.storage_altitude_ft", NUMBER, FEET, 0, 1e6, ANY,
      N_ ("Storage altitude"), N_ ("The altitude tested while unpowered"))
FACT (MTBF, "reliability.mtbf_h", NUMBER, HOURS, 0, 1e8, ANY,
      N_ ("MTBF"), N_ ("Mean time between failures, without the LEDs"))
FACT (DAMP_HEAT_TEST, "reliability.damp_heat", TEXT, NONE, 0, 0, ANY,
      N_ ("Damp heat test"), N_ ("Temperature, humidity and duration, powered"))
FACT (OPERATING_TEST, "reliability.operating", TEXT, NONE, 0, 0, ANY,
      N_ ("Operating tests"), N_ ("Hot and cold runs"))
FACT (STORAGE_TEST, "reliability.storage", TEXT, NONE, 0, 0, ANY,
      N_ ("Storage tests"), N_ ("Hot and cold storage"))
FACT (THERMAL_SHOCK_TEST, "reliability.thermal_shock", TEXT, NONE, 0, 0, ANY,
      N_ ("Thermal shock test"), N_ ("Temperatures, dwell time and cycles"))
FACT (OTHER_TESTS, "reliability.other", TEXT, NONE, 0, 0, ANY,
      N_ ("Other tests"), N_ ("Drop, on/off cycling and the like"))

FACT (LUMINANCE, "optics.luminance_nits", LIMITS, NITS, 0, 1e5, ANY,
      N_ ("White luminance"), N_ ("At full backlight"))
FACT (CONTRAST, "optics.contrast_ratio", LIMITS, NONE, 1, 1e8, ANY,
      N_ ("Contrast ratio"), N_ ("White luminance over black luminance"))
FACT (UNIFORMITY_5, "optics.uniformity_5_point_ratio", LIMITS, NONE, 1, 100, ANY,
      N_ ("Uniformity, 5 points"), N_ ("The brightest point over the darkest"))
FACT (UNIFORMITY_13, "optics.uniformity_13_point_ratio", LIMITS, NONE, 1, 100, ANY,
      N_ ("Uniformity, 13 points"), N_ ("The brightest point over the darkest"))
FACT (UNIFORMITY_9, "optics.uniformity_9_point_percent", LIMITS, PERCENT, 0, 100, ANY,
      N_ ("Uniformity, 9 points"), N_ ("The darkest point over the brightest"))
FACT (RESPONSE, "optics.response_ms", LIMITS, MS, 0, 1e4, ANY,
      N_ ("Response time"), N_ ("Rise and fall together"))
FACT (RISE_TIME, "optics.rise_ms", LIMITS, MS, 0, 1e4, ANY,
      N_ ("Rise time"), N_ ("From 10 to 90 percent of the change"))
FACT (FALL_TIME, "optics.fall_ms", LIMITS, MS, 0, 1e4, ANY,
      N_ ("Fall time"), N_ ("From 90 to 10 percent of the change"))
FACT (VIEW_LEFT, "optics.view_left_deg", LIMITS, DEGREES, 0, 90, ANY,
      N_ ("Viewing angle, left"), N_ ("Where the contrast falls to 10"))
FACT (VIEW_RIGHT, "optics.view_right_deg", LIMITS, DEGREES, 0, 90, ANY,
      N_ ("Viewing angle, right"), N_ ("Where the contrast falls to 10"))
FACT (VIEW_UP, "optics.view_up_deg", LIMITS, DEGREES, 0, 90, ANY,
      N_ ("Viewing angle, up"), N_ ("Where the contrast falls to 10"))
FACT (VIEW_DOWN, "optics.view_down_deg", LIMITS, DEGREES, 0, 90, ANY,
      N_ ("Viewing angle, down"), N_ ("Where the contrast falls to 10"))
FACT (CROSSTALK, "optics.crosstalk_percent", LIMITS, PERCENT, 0, 100, ANY,
      N_ ("Crosstalk"), N_ ("How much a dark area changes the gray beside it"))
FACT (FLICKER, "optics.flicker_db", LIMITS, NONE, -200, 0, ANY,
      N_ ("Flicker in dB"), N_ ("At the center of the screen"))
FACT (REFLECTION, "optics.reflection_percent", LIMITS, PERCENT, 0, 100, ANY,
      N_ ("Reflection"), N_ ("The share of ambient light that the surface returns"))
FACT (OPTICS_LED_CURRENT, "optics.test_led_current_ma", NUMBER, MA, 0, 1e4, ANY,
      N_ ("Measured at LED current"), N_ ("The string current at which these figures hold"))
FACT (OPTICS_TEMPERATURE, "optics.test_temperature_c", NUMBER, CELSIUS, -273, 300, ANY,
      N_ ("Measured at temperature"), N_ ("The ambient temperature at which these figures hold"))

FACT (BITS_PER_COLOR, "color.depth_bits", INTEGER, BITS, 1, 16, ANY,
      N_ ("Color depth"), N_ ("Bits of each color that the panel shows, dithering included"))
FACT (FRC, "color.frc", FLAG, NONE, 0, 0, ANY,
      N_ ("Dithered (FRC)"), N_ ("The lowest bits are made by alternating frames"))
FACT (GAMMA, "color.gamma", NUMBER, NONE, 1, 3.54, ANY,
      N_ ("Gamma"), N_ ("The exponent of the transfer curve"))
FACT (NTSC, "color.ntsc_percent", LIMITS, PERCENT, 0, 200, ANY,
      N_ ("Gamut, share of NTSC"), N_ ("The area of the primaries’ triangle in CIE 1931"))
FACT (RED_X, "color.red_x", LIMITS, NONE, 0, 1, ANY, N_ ("Red x"), N_ ("CIE 1931 chromaticity"))
FACT (RED_Y, "color.red_y", LIMITS, NONE, 0, 1, ANY, N_ ("Red y"), N_ ("CIE 1931 chromaticity"))
FACT (GREEN_X, "color.green_x", LIMITS, NONE, 0, 1, ANY, N_ ("Green x"), N_ ("CIE 1931 chromaticity"))
FACT (GREEN_Y, "color.green_y", LIMITS, NONE, 0, 1, ANY, N_ ("Green y"), N_ ("CIE 1931 chromaticity"))
FACT (BLUE_X, "color.blue_x", LIMITS, NONE, 0, 1, ANY, N_ ("Blue x"), N_ ("CIE 1931 chromaticity"))
FACT (BLUE_Y, "color.blue_y", LIMITS, NONE, 0, 1, ANY, N_ ("Blue y"), N_ ("CIE 1931 chromaticity"))
FACT (WHITE_X, "color.white_x", LIMITS, NONE, 0, 1, ANY, N_ ("White x"), N_ ("CIE 1931 chromaticity"))
FACT (WHITE_Y, "color.white_y", LIMITS, NONE, 0, 1, ANY, N_ ("White y"), N_ ("CIE 1931 chromaticity"))

FACT (VDD_NAME, "supply.name", TEXT, NONE, 0, 0, ANY,
      N_ ("Name"), N_ ("What the datasheet calls the logic supply; VDD if left empty"))
FACT (VDD, "supply.voltage_v", LIMITS, V, 0, 100, ANY,
      N_ ("Voltage"), N_ ("The logic supply, VDD"))
FACT (IDD, "supply.current_ma", LIMITS, MA, 0, 1e5, ANY,
      N_ ("Current"), N_ ("Drawn from the logic supply at the typical frame rate"))
FACT (PDD, "supply.power_w", LIMITS, W, 0, 1000, ANY,
      N_ ("Power"), N_ ("Drawn from the logic supply at the typical frame rate"))
FACT (PDD_VOLTAGE, "supply.power_test_voltage_v", NUMBER, V, 0, 100, ANY,
      N_ ("Power is given at"), N_ ("The voltage at which the datasheet says that its power holds"))
FACT (FAST_RATE, "supply.fast_rate_hz", NUMBER, HZ, 1, 1000, ANY,
      N_ ("Second frame rate"), N_ ("Another rate for which current and power are given"))
FACT (FAST_IDD, "supply.fast_current_ma", LIMITS, MA, 0, 1e5, ANY,
      N_ ("Current at the second rate"), N_ ("Drawn from the logic supply"))
FACT (FAST_PDD, "supply.fast_power_w", LIMITS, W, 0, 1000, ANY,
      N_ ("Power at the second rate"), N_ ("Drawn from the logic supply"))
FACT (INRUSH, "supply.inrush_ma", LIMITS, MA, 0, 1e5, ANY,
      N_ ("Inrush current"), N_ ("The peak while the supply rises"))
FACT (INRUSH_RISE, "supply.inrush_test_rise_us", NUMBER, US, 0, 1e6, ANY,
      N_ ("Inrush is given at"), N_ ("The supply’s rise time in the inrush test"))
FACT (RIPPLE, "supply.ripple_mv", LIMITS, MV, 0, 1e4, ANY,
      N_ ("Allowed ripple"), N_ ("Peak to peak, on the logic supply"))
FACT (DDC_VOLTAGE, "supply.ddc_voltage_v", LIMITS, V, 0, 100, LANES,
      N_ ("EDID supply"), N_ ("For an EEPROM that has a supply pin of its own"))
FACT (TOTAL_POWER, "supply.total_power_w", LIMITS, W, 0, 1e4, ANY,
      N_ ("Total power"), N_ ("Logic and backlight together"))

FACT (QUIET_WHEN_OFF, "signal.quiet_when_off", FLAG, NONE, 0, 0, ANY,
      N_ ("Inputs must be off without VDD"), N_ ("No input may be driven high while unpowered"))
FACT (THRESHOLD_HIGH, "signal.threshold_high_mv", LIMITS, MV, -5000, 5000, LVDS_DSI,
      N_ ("Differential high threshold"), N_ ("The difference that is read as a one"))
FACT (THRESHOLD_LOW, "signal.threshold_low_mv", LIMITS, MV, -5000, 5000, LVDS_DSI,
      N_ ("Differential low threshold"), N_ ("The difference that is read as a zero"))
FACT (SWING, "signal.differential_mv", LIMITS, MV, 0, 5000, LANES,
      N_ ("Differential voltage"), N_ ("On the video lanes; peak to peak for eDP"))
FACT (COMMON_MODE, "signal.common_mode_v", LIMITS, V, -5, 5, LANES,
      N_ ("Common-mode voltage"), N_ ("The mean of a video pair’s two wires"))
FACT (TERMINATION, "signal.termination_ohm", LIMITS, OHM, 0, 1e4, LANES,
      N_ ("Termination"), N_ ("Across each video pair, inside the panel"))
FACT (SPREAD, "signal.spread_percent", LIMITS, PERCENT, -100, 100, LVDS,
      N_ ("Spread-spectrum deviation"), N_ ("How far the clock may be modulated"))
FACT (SPREAD_RATE, "signal.spread_rate_khz", LIMITS, KHZ, 0, 1e5, LVDS,
      N_ ("Spread-spectrum rate"), N_ ("How fast the clock may be modulated"))
FACT (AUX_SWING, "signal.aux_differential_mv", LIMITS, MV, 0, 5000, EDP,
      N_ ("AUX differential voltage"), N_ ("Peak to peak, at the panel"))
FACT (AUX_COMMON_MODE, "signal.aux_common_mode_v", LIMITS, V, -5, 5, EDP,
      N_ ("AUX common-mode voltage"), N_ ("The mean of the AUX pair’s two wires"))
FACT (HPD_VOLTAGE, "signal.hpd_v", LIMITS, V, 0, 20, EDP,
      N_ ("HPD voltage"), N_ ("What the panel drives when it is ready"))
FACT (HS_SINGLE_ENDED, "signal.hs_single_ended_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("HS single-ended voltage"), N_ ("On either wire in high-speed mode"))
FACT (LP_INPUT_HIGH, "signal.lp_input_high_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("LP input high"), N_ ("Read as a one in low-power mode"))
FACT (LP_INPUT_LOW, "signal.lp_input_low_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("LP input low"), N_ ("Read as a zero in low-power mode"))
FACT (LP_OUTPUT_HIGH, "signal.lp_output_high_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("LP output high"), N_ ("What the panel drives for a one"))
FACT (LP_OUTPUT_LOW, "signal.lp_output_low_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("LP output low"), N_ ("What the panel drives for a zero"))
FACT (COMMON_NOISE_HF, "signal.common_noise_hf_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("Common-mode noise, high band"), N_ ("Tolerated above 450 MHz"))
FACT (COMMON_NOISE_LF, "signal.common_noise_lf_mv", LIMITS, MV, -5000, 5000, DSI,
      N_ ("Common-mode noise, low band"), N_ ("Tolerated from 50 to 450 MHz"))
FACT (COMMON_CAPACITANCE, "signal.common_termination_pf", LIMITS, PF, 0, 1e4, DSI,
      N_ ("Common-mode termination"), N_ ("Capacitance at the center of the termination"))
FACT (LP_SPIKE, "signal.lp_spike_vps", LIMITS, NONE, 0, 1e5, DSI,
      N_ ("LP spike rejection in V·ps"), N_ ("The area of a glitch that is ignored"))
FACT (LP_PULSE, "signal.lp_pulse_ns", LIMITS, NS, 0, 1e5, DSI,
      N_ ("LP pulse width"), N_ ("A pulse this long is sure to be seen"))
FACT (LP_NOISE, "signal.lp_interference_mv", LIMITS, MV, 0, 5000, DSI,
      N_ ("LP interference amplitude"), N_ ("The peak that is tolerated in low-power mode"))
FACT (LP_NOISE_FREQUENCY, "signal.lp_interference_mhz", LIMITS, MHZ, 0, 1e5, DSI,
      N_ ("LP interference frequency"), N_ ("Where that amplitude is tolerated"))

CHOICE (BACKLIGHT_TYPE, "backlight.type", backlight_types, ANY,
        N_ ("Backlight"), N_ ("Whether the panel or the board regulates the LED current"))
FACT (VLED, "backlight.voltage_v", LIMITS, V, 0, 500, DRIVER,
      N_ ("Supply voltage"), N_ ("The LED driver’s input, VLED"))
FACT (ILED, "backlight.current_ma", LIMITS, MA, 0, 1e5, DRIVER,
      N_ ("Supply current"), N_ ("Drawn by the LED driver"))
FACT (PLED, "backlight.power_w", LIMITS, W, 0, 1e4, ANY,
      N_ ("Power"), N_ ("The whole backlight at full brightness"))
FACT (ENABLE_HIGH, "backlight.enable_high_v", LIMITS, V, -5, 50, DRIVER,
      N_ ("Enable, high level"), N_ ("Turns the backlight on"))
FACT (ENABLE_LOW, "backlight.enable_low_v", LIMITS, V, -5, 50, DRIVER,
      N_ ("Enable, low level"), N_ ("Turns the backlight off"))
FACT (PWM_HIGH, "backlight.pwm_high_v", LIMITS, V, -5, 50, DRIVER,
      N_ ("PWM, high level"), N_ ("Read as on at the dimming input"))
FACT (PWM_LOW, "backlight.pwm_low_v", LIMITS, V, -5, 50, DRIVER,
      N_ ("PWM, low level"), N_ ("Read as off at the dimming input"))
FACT (PWM_FREQUENCY, "backlight.pwm_frequency_hz", LIMITS, HZ, 1, 1e7, DRIVER,
      N_ ("PWM frequency"), N_ ("What the dimming input accepts"))
FACT (PWM_DUTY, "backlight.pwm_duty_percent", LIMITS, PERCENT, 0, 100, DRIVER,
      N_ ("PWM duty"), N_ ("What the dimming input accepts"))
FACT (PWM_STEP, "backlight.pwm_step_percent", NUMBER, PERCENT, 0, 100, DRIVER,
      N_ ("PWM duty step"), N_ ("The smallest change of duty that the driver follows"))
FACT (PULL_RESISTOR, "backlight.pull_resistor_kohm", LIMITS, KOHM, 0, 1e4, DRIVER,
      N_ ("Pull resistor"), N_ ("For the board’s pull-ups or pull-downs on enable and PWM"))
FACT (LED_DRIVER, "backlight.driver", TEXT, NONE, 0, 0, DRIVER,
      N_ ("Driver chip"), N_ ("The maker or type of the LED driver"))
FACT (CHOSEN_PWM_FREQUENCY, "backlight.chosen_pwm_hz", NUMBER, HZ, 1, 1e7, ANY,
      N_ ("Your PWM frequency"), N_ ("What your board uses; the typical one if left empty"))
FACT (CHOSEN_PWM_DUTY, "backlight.chosen_min_duty_percent", NUMBER, PERCENT, 0, 100, ANY,
      N_ ("Your lowest duty"), N_ ("Your board’s dimmest setting; the minimum if left empty"))

FACT (LED_STRINGS, "led.strings", INTEGER, NONE, 1, 1000, ANY,
      N_ ("Strings"), N_ ("LED strings in parallel"))
FACT (LEDS_PER_STRING, "led.per_string", INTEGER, NONE, 1, 1000, ANY,
      N_ ("LEDs in a string"), N_ ("LEDs in series"))
FACT (LED_FORWARD_VOLTAGE, "led.forward_voltage_v", LIMITS, V, 0, 100, ANY,
      N_ ("Forward voltage"), N_ ("Across one LED"))
FACT (LED_FORWARD_SPREAD, "led.forward_spread_v", LIMITS, V, 0, 100, STRINGS,
      N_ ("Forward voltage spread"), N_ ("Between the LEDs of one light bar"))
FACT (LED_CURRENT, "led.string_current_ma", LIMITS, MA, 0, 1e4, ANY,
      N_ ("String current"), N_ ("Through one string at full duty"))
FACT (LED_STRING_VOLTAGE, "led.string_voltage_v", LIMITS, V, 0, 1000, ANY,
      N_ ("String voltage"), N_ ("Across one string"))
FACT (LED_STRING_SPREAD, "led.string_spread_v", LIMITS, V, 0, 1000, STRINGS,
      N_ ("String voltage spread"), N_ ("Between the strings of one light bar"))
FACT (LED_ARRAY_VOLTAGE, "led.array_voltage_v", LIMITS, V, 0, 1000, ANY,
      N_ ("Array voltage"), N_ ("Across all strings in parallel, where it is given apart"))
FACT (LED_ARRAY_CURRENT, "led.array_current_ma", LIMITS, MA, 0, 1e5, ANY,
      N_ ("Array current"), N_ ("Through all strings together"))
FACT (LED_LIFETIME, "led.lifetime_h", LIMITS, HOURS, 0, 1e7, ANY,
      N_ ("Lifetime"), N_ ("Until the brightness has halved"))
FACT (LED_LIFETIME_CURRENT, "led.lifetime_current_ma", NUMBER, MA, 0, 1e4, ANY,
      N_ ("Lifetime is given at"), N_ ("The string current at which the lifetime holds"))

CHOICE (INTERFACE, "interface.type", ps_interface_choices, ANY,
        N_ ("Interface"), N_ ("How the picture reaches the panel"))
FACT (INTERFACE_VERSION, "interface.version", TEXT, NONE, 0, 0, LANES,
      N_ ("Version"), N_ ("The version of the interface’s standard"))
FACT (CONTROLLER, "interface.controller", TEXT, NONE, 0, 0, COMMANDS,
      N_ ("Controller"), N_ ("The chip that drives the glass, such as ST7789V"))
FACT (LINKS, "interface.links", INTEGER, NONE, 1, 4, LVDS_DSI,
      N_ ("Links"), N_ ("1 for a single link; 2 for a dual one, which carries two pixels a clock"))
FACT (LANES, "interface.lanes", INTEGER, NONE, 1, 8, LANES,
      N_ ("Data lanes"), N_ ("Data pairs in each link, without the clock"))
CHOICE (LVDS_MAPPING, "interface.lvds_mapping", ps_lvds_mapping_choices, LVDS,
        N_ ("Bit mapping"), N_ ("Which color bit travels in which slot"))
FACT (FALLING_EDGE, "interface.lvds_falling_edge", FLAG, NONE, 0, 0, LVDS,
      N_ ("Strobed on the falling edge"), N_ ("Of the pixel clock that the receiver recovers"))
CHOICE (EDP_RATE, "interface.edp_rate", ps_edp_rate_choices, EDP,
        N_ ("Link rate"), N_ ("The highest rate that the panel accepts"))
FACT (DPCD_VERSION, "interface.edp_dpcd_version", TEXT, NONE, 0, 0, EDP,
      N_ ("DPCD version"), N_ ("The revision of the panel’s capability registers"))
FACT (EDP_FEATURES, "interface.edp_features", TEXT, NONE, 0, 0, EDP,
      N_ ("Optional features"), N_ ("Self refresh, compression, spread spectrum and the like"))
CHOICE (DSI_FORMAT, "interface.dsi_format", ps_dsi_format_choices, DSI,
        N_ ("Pixel format"), N_ ("How pixels are packed on the lanes"))
CHOICE (DSI_MODE, "interface.dsi_mode", ps_dsi_mode_choices, DSI,
        N_ ("Operating mode"), N_ ("A steady stream of video, or writes into the panel’s own memory"))
FACT (DSI_BURST, "interface.dsi_burst", FLAG, NONE, 0, 0, DSI,
      N_ ("Burst"), N_ ("Each line is sent faster than it is shown, and the lanes rest between lines"))
FACT (DSI_SYNC_PULSE, "interface.dsi_sync_pulse", FLAG, NONE, 0, 0, DSI,
      N_ ("Sync pulses"), N_ ("Packets mark both ends of each sync, and not only its start"))
FACT (DSI_LOW_POWER_COMMANDS, "interface.dsi_low_power_commands", FLAG, NONE, 0, 0, DSI,
      N_ ("Commands in low-power mode"), N_ ("Commands are sent slowly on lane 0, and not at high speed"))
FACT (DSI_NO_EOT, "interface.dsi_no_eot", FLAG, NONE, 0, 0, DSI,
      N_ ("No EoT packets"), N_ ("The source leaves out the packet that ends each transmission"))
FACT (DSI_CLOCK_STOPS, "interface.dsi_non_continuous_clock", FLAG, NONE, 0, 0, DSI,
      N_ ("Non-continuous clock"), N_ ("The clock lane returns to LP-11 between transmissions"))
FACT (DSI_HSYNC_END, "interface.dsi_hsync_end", FLAG, NONE, 0, 0, DSI,
      N_ ("Sync end in vertical blanking"), N_ ("Horizontal sync end packets are sent in the vertical sync and porches too"))
FACT (DSI_NO_HFP, "interface.dsi_no_hfp", FLAG, NONE, 0, 0, DSI,
      N_ ("No front porch packets"), N_ ("The lanes rest during the horizontal front porch"))
FACT (DSI_NO_HBP, "interface.dsi_no_hbp", FLAG, NONE, 0, 0, DSI,
      N_ ("No back porch packets"), N_ ("The lanes rest during the horizontal back porch"))
FACT (DSI_NO_HSA, "interface.dsi_no_hsa", FLAG, NONE, 0, 0, DSI,
      N_ ("No sync packets"), N_ ("The lanes rest during the horizontal sync"))
FACT (DSI_AUTO_VERT, "interface.dsi_auto_vertical", FLAG, NONE, 0, 0, DSI,
      N_ ("Automatic vertical count"), N_ ("The source counts the lines by itself; few sources have this"))
FACT (DSI_VSYNC_FLUSH, "interface.dsi_vsync_flush", FLAG, NONE, 0, 0, DSI,
      N_ ("Flush at vertical sync"), N_ ("The source empties its buffer at each frame; few sources have this"))
FACT (DSI_ALIGNED_END, "interface.dsi_aligned_end", FLAG, NONE, 0, 0, DSI,
      N_ ("Aligned packet ends"), N_ ("A packet ends at the same time on every lane"))
FACT (DSI_BOTH_LINKS, "interface.dsi_commands_on_both_links", FLAG, NONE, 0, 0, DSI,
      N_ ("Commands on both links"), N_ ("With two links: each command is sent on both, and not only on the first"))
FACT (LANE_RATE, "interface.lane_rate_mbps", LIMITS, MBIT_S, 1, 1e5, LVDS_DSI,
      N_ ("Lane rate"), N_ ("The bit rate that each data lane accepts"))
CHOICE (BUS_FORMAT, "interface.bus_format", ps_bus_format_choices, BUS,
        N_ ("Bus format"), N_ ("The bits of a pixel, and their order on the bus"))
CHOICE (SAMPLE_EDGE, "interface.sample_edge", ps_sample_edge_choices, RGB,
        N_ ("Sampling edge"), N_ ("The clock edge on which the panel reads; the source drives on the other"))
CHOICE (SYNC_MODE, "interface.sync_mode", ps_sync_mode_choices, RGB,
        N_ ("Framing"), N_ ("Whether DE, the syncs or both tell the panel where the picture is"))
CHOICE (DE_ACTIVE, "interface.de_active", ps_active_level_choices, RGB,
        N_ ("DE polarity"), N_ ("The level of DE while pixels are valid"))
CHOICE (HSYNC_ACTIVE, "interface.hsync_active", ps_active_level_choices, RGB,
        N_ ("HSYNC polarity"), N_ ("The level of the pulse that the panel expects"))
CHOICE (VSYNC_ACTIVE, "interface.vsync_active", ps_active_level_choices, RGB,
        N_ ("VSYNC polarity"), N_ ("The level of the pulse that the panel expects"))
CHOICE (SPI_WIRING, "interface.spi_wiring", ps_spi_wiring_choices, SPI_RGB,
        N_ ("SPI wiring"), N_ ("How the controller tells commands from data; empty if it has no SPI"))
FACT (SPI_MODE, "interface.spi_mode", INTEGER, NONE, 0, 3, SPI_RGB,
      N_ ("SPI mode"), N_ ("Modes 0 and 3 sample on the rising edge; in 2 and 3 the clock rests high"))
FACT (SPI_CLOCK, "interface.spi_clock_mhz", LIMITS, MHZ, 0.001, 1000, SPI_RGB,
      N_ ("SPI clock"), N_ ("For writing; reading is usually slower"))
CHOICE (MCU_BUS, "interface.mcu_bus", ps_mcu_bus_choices, MCU,
        N_ ("Bus type"), N_ ("Which strobes the parallel bus has"))
FACT (MCU_WIDTH, "interface.mcu_width_bits", INTEGER, BITS, 8, 24, MCU,
      N_ ("Bus width"), N_ ("The data lines in use: 8, 9, 16, 18 or 24"))
FACT (WRITE_CYCLE, "interface.mcu_write_cycle_ns", LIMITS, NS, 1, 1e6, MCU,
      N_ ("Write cycle"), N_ ("From one write strobe to the next"))
FACT (COLUMN_OFFSET, "interface.column_offset", INTEGER, PIXELS, 0, 32767, ADDRESSED,
      N_ ("Column offset"), N_ ("The first column of the controller’s memory that the glass shows"))
FACT (ROW_OFFSET, "interface.row_offset", INTEGER, LINES, 0, 32767, ADDRESSED,
      N_ ("Row offset"), N_ ("The first row of the controller’s memory that the glass shows"))

FACT (DPHY_UI, "dphy.unit_interval_ns", LIMITS, NS, 0.01, 1000, DSI,
      N_ ("Unit interval (UI)"), N_ ("The length of one bit"))
FACT (DPHY_SKEW, "dphy.skew_ui", LIMITS, UI, -1, 1, DSI,
      N_ ("Data to clock skew"), N_ ("At the transmitter"))
FACT (DPHY_SETUP, "dphy.setup_ui", LIMITS, UI, 0, 1, DSI,
      N_ ("Setup time"), N_ ("Data before clock, at the panel"))
FACT (DPHY_HOLD, "dphy.hold_ui", LIMITS, UI, 0, 1, DSI,
      N_ ("Hold time"), N_ ("Data after clock, at the panel"))
FACT (DPHY_CLK_MISS, "dphy.clk_miss_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-MISS"), N_ ("Until the panel notices that the clock has stopped"))
FACT (DPHY_CLK_POST, "dphy.clk_post_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-POST"), N_ ("The clock runs on after the last data"))
FACT (DPHY_CLK_POST_UI, "dphy.clk_post_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("CLK-POST, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_CLK_PRE_UI, "dphy.clk_pre_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("CLK-PRE"), N_ ("The clock runs before a data lane starts"))
FACT (DPHY_CLK_PREPARE, "dphy.clk_prepare_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-PREPARE"), N_ ("LP-00 on the clock lane before high speed"))
FACT (DPHY_CLK_SETTLE, "dphy.clk_settle_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-SETTLE"), N_ ("The panel ignores the starting clock lane"))
FACT (DPHY_CLK_TERM_EN, "dphy.clk_term_en_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-TERM-EN"), N_ ("Until the clock lane is terminated"))
FACT (DPHY_CLK_TRAIL, "dphy.clk_trail_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-TRAIL"), N_ ("HS-0 after the last clock edge"))
FACT (DPHY_CLK_PREPARE_ZERO, "dphy.clk_prepare_zero_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("CLK-PREPARE + CLK-ZERO"), N_ ("From LP-00 to the first clock edge"))
FACT (DPHY_D_TERM_EN, "dphy.d_term_en_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("D-TERM-EN"), N_ ("Until a data lane is terminated"))
FACT (DPHY_D_TERM_EN_UI, "dphy.d_term_en_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("D-TERM-EN, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_EOT, "dphy.eot_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("EOT"), N_ ("From the start of the trail to LP-11"))
FACT (DPHY_EOT_UI, "dphy.eot_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("EOT, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_HS_EXIT, "dphy.hs_exit_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("HS-EXIT"), N_ ("LP-11 after a burst"))
FACT (DPHY_HS_SYNC_UI, "dphy.hs_sync_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("HS-SYNC"), N_ ("The pattern that opens a burst"))
FACT (DPHY_HS_PREPARE, "dphy.hs_prepare_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("HS-PREPARE"), N_ ("LP-00 on a data lane before high speed"))
FACT (DPHY_HS_PREPARE_UI, "dphy.hs_prepare_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("HS-PREPARE, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_HS_PREPARE_ZERO, "dphy.hs_prepare_zero_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("HS-PREPARE + HS-ZERO"), N_ ("From LP-00 to the opening pattern"))
FACT (DPHY_HS_PREPARE_ZERO_UI, "dphy.hs_prepare_zero_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("HS-PREPARE + HS-ZERO, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_HS_SETTLE, "dphy.hs_settle_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("HS-SETTLE"), N_ ("The panel ignores a starting data lane"))
FACT (DPHY_HS_SETTLE_UI, "dphy.hs_settle_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("HS-SETTLE, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_HS_SKIP, "dphy.hs_skip_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("HS-SKIP"), N_ ("The panel ignores the end of a burst"))
FACT (DPHY_HS_SKIP_UI, "dphy.hs_skip_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("HS-SKIP, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_HS_TRAIL, "dphy.hs_trail_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("HS-TRAIL"), N_ ("The inverted last bit is held"))
FACT (DPHY_HS_TRAIL_UI, "dphy.hs_trail_ui", LIMITS, UI, 0, 1e4, DSI,
      N_ ("HS-TRAIL, plus"), N_ ("The part that grows with the unit interval"))
FACT (DPHY_LPX, "dphy.lpx_ns", LIMITS, NS, 0, 1e6, DSI,
      N_ ("LPX"), N_ ("The length of any low-power state"))
FACT (DPHY_LPX_RATIO, "dphy.lpx_ratio", LIMITS, NONE, 0, 100, DSI,
      N_ ("LPX ratio"), N_ ("The host’s LPX over the panel’s"))
FACT (DPHY_TA_GET, "dphy.ta_get_lpx", LIMITS, NONE, 0, 100, DSI,
      N_ ("TA-GET in LPX"), N_ ("The new transmitter holds LP-00 after a turnaround"))
FACT (DPHY_TA_GO, "dphy.ta_go_lpx", LIMITS, NONE, 0, 100, DSI,
      N_ ("TA-GO in LPX"), N_ ("The old transmitter holds LP-00 before a turnaround"))
FACT (DPHY_TA_SURE, "dphy.ta_sure_lpx", LIMITS, NONE, 0, 100, DSI,
      N_ ("TA-SURE in LPX"), N_ ("The new transmitter waits before it drives"))

FACT (H_ACTIVE, "timing.h_active", INTEGER, PIXELS, 1, 32768, ANY,
      N_ ("Active pixels"), N_ ("Pixels in a line of the whole picture"))
FACT (V_ACTIVE, "timing.v_active", INTEGER, LINES, 1, 32768, ANY,
      N_ ("Active lines"), N_ ("Lines in the picture"))
FACT (FRAME_RATE, "timing.frame_rate_hz", LIMITS, HZ, 1, 1000, ANY,
      N_ ("Frame rate"), N_ ("Pictures in a second"))
FACT (PIXEL_CLOCK, "timing.pixel_clock_khz", LIMITS, KHZ, 100, 1e7, RASTER,
      N_ ("Pixel clock"), N_ ("For the whole picture: twice the link clock on a dual link"))
FACT (H_TOTAL, "timing.h_total", WHOLE_LIMITS, PIXELS, 1, 65535, RASTER,
      N_ ("Horizontal total"), N_ ("Active and blanking, in pixels of the whole picture"))
FACT (H_BLANK, "timing.h_blanking", WHOLE_LIMITS, PIXELS, 0, 65535, RASTER,
      N_ ("Horizontal blanking"), N_ ("Both porches and the sync, in pixels of the whole picture"))
FACT (H_FRONT_PORCH, "timing.h_front_porch", WHOLE_LIMITS, PIXELS, 0, 32767, RASTER,
      N_ ("Horizontal front porch"), N_ ("From the last pixel to the sync"))
FACT (H_SYNC, "timing.h_sync", WHOLE_LIMITS, PIXELS, 0, 32767, RASTER,
      N_ ("Horizontal sync"), N_ ("The width of the pulse"))
FACT (H_BACK_PORCH, "timing.h_back_porch", WHOLE_LIMITS, PIXELS, 0, 32767, RASTER,
      N_ ("Horizontal back porch"), N_ ("As printed, with or without the sync"))
FACT (V_TOTAL, "timing.v_total", WHOLE_LIMITS, LINES, 1, 65535, RASTER,
      N_ ("Vertical total"), N_ ("Active and blanking lines"))
FACT (V_BLANK, "timing.v_blanking", WHOLE_LIMITS, LINES, 0, 65535, RASTER,
      N_ ("Vertical blanking"), N_ ("Both porches and the sync"))
FACT (V_FRONT_PORCH, "timing.v_front_porch", WHOLE_LIMITS, LINES, 0, 32767, RASTER,
      N_ ("Vertical front porch"), N_ ("From the last line to the sync"))
FACT (V_SYNC, "timing.v_sync", WHOLE_LIMITS, LINES, 0, 32767, RASTER,
      N_ ("Vertical sync"), N_ ("The width of the pulse"))
FACT (V_BACK_PORCH, "timing.v_back_porch", WHOLE_LIMITS, LINES, 0, 32767, RASTER,
      N_ ("Vertical back porch"), N_ ("As printed, with or without the sync"))
FACT (BACK_PORCH_HAS_SYNC, "timing.back_porch_includes_sync", FLAG, NONE, 0, 0, RASTER,
      N_ ("Back porches include the sync"), N_ ("The datasheet counts them from the start of the pulse, not from its end"))
FACT (FRAME_TOTAL, "timing.frame_total", WHOLE_LIMITS, PIXELS, 1, 4e9, RASTER,
      N_ ("Frame total"), N_ ("Both totals multiplied, where the datasheet limits them together"))
FACT (LINE_RATE, "timing.line_rate_khz", LIMITS, KHZ, 0.1, 1e5, RASTER,
      N_ ("Line rate"), N_ ("Lines in a second"))
FACT (CLOCK_PERIOD, "timing.link_clock_period_ns", LIMITS, NS, 0.01, 1e4, LVDS,
      N_ ("Link clock period"), N_ ("One cycle on the clock pair"))
FACT (DE_ONLY, "timing.de_only", FLAG, NONE, 0, 0, RASTER,
      N_ ("DE mode only"), N_ ("The panel ignores the syncs, so only the total blanking matters"))

FACT (MODE_PIXEL_CLOCK, "mode.pixel_clock_khz", INTEGER, KHZ, 100, 1e7, RASTER,
      N_ ("Pixel clock"), N_ ("For the whole picture: twice the link clock on a dual link"))
FACT (MODE_H_FRONT_PORCH, "mode.h_front_porch", INTEGER, PIXELS, 0, 32767, RASTER,
      N_ ("Horizontal front porch"), N_ ("From the last pixel to the sync"))
FACT (MODE_H_SYNC, "mode.h_sync", INTEGER, PIXELS, 0, 32767, RASTER,
      N_ ("Horizontal sync"), N_ ("The width of the pulse"))
FACT (MODE_H_BACK_PORCH, "mode.h_back_porch", INTEGER, PIXELS, 0, 32767, RASTER,
      N_ ("Horizontal back porch"), N_ ("From the sync to the first pixel"))
FACT (MODE_V_FRONT_PORCH, "mode.v_front_porch", INTEGER, LINES, 0, 32767, RASTER,
      N_ ("Vertical front porch"), N_ ("From the last line to the sync"))
FACT (MODE_V_SYNC, "mode.v_sync", INTEGER, LINES, 0, 32767, RASTER,
      N_ ("Vertical sync"), N_ ("The width of the pulse"))
FACT (MODE_V_BACK_PORCH, "mode.v_back_porch", INTEGER, LINES, 0, 32767, RASTER,
      N_ ("Vertical back porch"), N_ ("From the sync to the first line"))
FACT (MODE_H_SYNC_POSITIVE, "mode.h_sync_positive", FLAG, NONE, 0, 0, RASTER,
      N_ ("Horizontal sync is positive"), N_ ("The pulse is high"))
FACT (MODE_V_SYNC_POSITIVE, "mode.v_sync_positive", FLAG, NONE, 0, 0, RASTER,
      N_ ("Vertical sync is positive"), N_ ("The pulse is high"))
/* clang-format on */
