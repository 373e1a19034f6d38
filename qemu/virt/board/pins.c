// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip and a PWM chip, wired to the connector. */

#include <linux/gpio/driver.h>
#include <linux/math64.h>

#include "board.h"
#include "compat.h"

#define BOOTLOADER_PERIOD_NS 1000000

/* As an I2C expander does, the chip may accept writes while suspended, and drop them. */
static bool deaf;
/* Masks: lines whose wire is active while they are low, and lines that refuse to rise. */
static u32 inverted, stuck;

static int pin_get(struct gpio_chip *chip, unsigned int line)
{
	return board_get_wire(line) ^ (inverted >> line & 1);
}

static int pin_output(struct gpio_chip *chip, unsigned int line, int value)
{
	bool active = !!value ^ (inverted >> line & 1);

	if (active && stuck & BIT(line))
		return -EIO;
	if (!deaf)
		board_set_wire(line, active);
	return 0;
}

static GPIO_SET_RESULT pin_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return (GPIO_SET_RESULT)pin_output(chip, line, value);
}

static int pin_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static int pin_direction(struct gpio_chip *chip, unsigned int line)
{
	return line == WIRE_DETECT ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

void board_add_pin_controls(void)
{
	debugfs_create_u32("stuck_lines", 0600, board_controls, &stuck);
}

static int gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	of_property_read_u32(pdev->dev.of_node, "inverted", &inverted);

	chip->label = "connector";
	chip->parent = &pdev->dev;
	chip->base = -1;
	chip->ngpio = NUM_GPIOS;
	chip->can_sleep = true;
	chip->get = pin_get;
	chip->set = pin_set;
	chip->get_direction = pin_direction;
	chip->direction_input = pin_input;
	chip->direction_output = pin_output;

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static int gpio_suspend(struct device *dev)
{
	deaf = of_property_read_bool(dev->of_node, "expander");
	return 0;
}

static int gpio_resume(struct device *dev)
{
	deaf = false;
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(gpio_pm_ops, gpio_suspend, gpio_resume);

struct platform_driver board_gpio_driver = {
	.probe = gpio_probe,
	.driver = { BOARD_DRIVER_NAMED("gpio"), .pm = &gpio_pm_ops },
};

static bool pwm_inverted;
/* The wire while the PWM is disabled: a low pin gives full light through an inverter. */
static u32 idle_duty;
/* Newer kernels show what the hardware reads back, and panel-doctor compares that period. */
static u64 period_ns = BOOTLOADER_PERIOD_NS;

static int duty_apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	u32 duty = pwm_get_relative_duty_cycle(state, FULL_DUTY);

	if (pwm_inverted)
		duty = FULL_DUTY - duty;
	period_ns = state->period;
	board_set_wire(WIRE_PWM, state->enabled ? duty : idle_duty);
	return 0;
}

static int duty_get_state(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	state->period = period_ns;
	state->polarity = PWM_POLARITY_NORMAL;
	state->enabled = board_get_wire(WIRE_PWM);

	return pwm_set_relative_duty_cycle(state, board_get_wire(WIRE_PWM), FULL_DUTY);
}

static const struct pwm_ops duty_ops = { .apply = duty_apply, .get_state = duty_get_state };

static int pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = board_pwmchip_alloc(&pdev->dev);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	pwm_inverted = of_property_read_bool(pdev->dev.of_node, "inverted");
	of_property_read_u32(pdev->dev.of_node, "idle-duty", &idle_duty);
	chip->ops = &duty_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

struct platform_driver board_pwm_driver = {
	.probe = pwm_probe,
	.driver = { BOARD_DRIVER_NAMED("pwm") },
};
